// Package canvas draws floors, plans and charts, for the screen and for every picture export alike.
//
// A [Scene] is a list of plain shapes in scene units: logical pixels, of which 96 make an inch on paper. Builders,
// such as [Scene.Floor], add the shapes that a [View] of the floor shows. A back end then turns the scene into
// pixels ([Scene.Render]) or into a file. A scene is cheap, and is built afresh for each frame.
package canvas
