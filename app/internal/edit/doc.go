// Package edit holds the changes that a user can make to a project, as verbs, and keeps the project's parts in step:
// references follow a new name, and pins and plans follow a resized floor or a redrawn shape. Each verb changes a
// project in place, so it must be given a clone, which is dropped after an error.
package edit
