// Package outlook declares the types of replanning, promising and simulating that package solve exports. The check
// of the API knows such a type by its package, so they stay here.
package outlook
