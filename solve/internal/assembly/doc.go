// Package assembly is the entry point for assembly studies. It compiles a study once (problem), and then chooses and
// chains the stages: the heuristic (search), a bound on every plan (bound), optimal plans for small studies (exact), and
// a model for an outside solver (mip). Where no plan exists, it says why.
package assembly
