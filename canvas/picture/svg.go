//text:data the format's own syntax

package picture

import (
	"bufio"
	"encoding/base64"
	"fmt"
	"html"
	"image/color"
	"image/png"
	"io"
	"strings"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/internal/typeset"
)

// WriteSVG writes a scene as an SVG drawing whose texts can be searched and edited.
func WriteSVG(w io.Writer, scene *canvas.Scene) error {
	s := svg{bufio.NewWriter(w)}
	s.printf(`<?xml version="1.0" encoding="UTF-8"?>`)
	s.printf(`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="%[1]s" height="%[2]s" viewBox="0 0 %[1]s %[2]s" `+
		`font-family="'Noto Sans', 'Segoe UI', Helvetica, Arial, sans-serif" fill-rule="evenodd" stroke="none" stroke-linejoin="round">`, short(scene.W), short(scene.H))
	s.printf(`<rect width="%s" height="%s"%s/><g>`, short(scene.W), short(scene.H), svgColour("fill", scene.Background))
	for i, shape := range (outliner{}).shapes(scene) {
		switch shape := shape.(type) {
		case canvas.Box:
			s.printf(`<rect%s rx="%s"%s/>`, svgRect(shape.Rect), short(shape.Radius), svgPaint(shape.Paint))
		case canvas.Path:
			s.path(shape)
			s.path(hatching(shape, scene))
		case canvas.Text:
			s.text(shape)
		case canvas.Clip:
			s.clip(shape, i)
		case canvas.Bitmap:
			if err := s.bitmap(shape); err != nil {
				return err
			}
		}
	}
	s.printf(`</g></svg>`)
	return s.Flush()
}

type svg struct {
	*bufio.Writer // keeps the first error for Flush
}

func (s svg) printf(format string, values ...any) { _, _ = fmt.Fprintf(s, format+"\n", values...) }

func svgRect(r canvas.Rect) string {
	return fmt.Sprintf(` x="%s" y="%s" width="%s" height="%s"`, short(r.X), short(r.Y), short(max(0, r.W)), short(max(0, r.H)))
}

func svgColour(attribute string, c color.NRGBA) string {
	if c.A == 0 {
		return fmt.Sprintf(` %s="none"`, attribute)
	}
	text := fmt.Sprintf(` %s="#%02x%02x%02x"`, attribute, c.R, c.G, c.B)
	if c.A < 255 {
		text += fmt.Sprintf(` %s-opacity="%s"`, attribute, short(float64(c.A)/255))
	}
	return text
}

func svgPaint(p canvas.Paint) string {
	text := svgColour("fill", p.Fill)
	if p.Stroke.A > 0 {
		text += svgColour("stroke", p.Stroke) + fmt.Sprintf(` stroke-width="%s"`, short(p.StrokeWidth()))
	}
	if p.Dash > 0 {
		text += fmt.Sprintf(` stroke-dasharray="%s"`, short(p.Dash))
	}
	return text
}

func (s svg) path(path canvas.Path) {
	if path.Paint.Dash == 0 {
		s.pathElement(path)
		return
	}
	// Simple viewers join the rings of a dashed path, and lose its opacity.
	s.pathElement(canvas.Path{Rings: path.Rings, Paint: canvas.Paint{Fill: path.Paint.Fill}})
	path.Paint.Fill = color.NRGBA{}
	for _, ring := range path.Rings {
		s.pathElement(canvas.Path{Rings: [][]canvas.Point{ring}, Open: path.Open, Paint: path.Paint})
	}
}

func (s svg) pathElement(path canvas.Path) {
	var data strings.Builder
	for _, ring := range path.Rings {
		command := "M"
		for _, p := range ring {
			data.WriteString(command + short(p.X) + " " + short(p.Y))
			command = "L"
		}
		if !path.Open && len(ring) > 0 {
			data.WriteString("Z")
		}
	}
	if data.Len() > 0 && (path.Paint.Fill.A > 0 || path.Paint.Stroke.A > 0) {
		s.printf(`<path d="%s"%s/>`, data.String(), svgPaint(path.Paint))
	}
}

func (s svg) text(t canvas.Text) {
	if t.Text == "" {
		return
	}
	// The anchor is kept, so that a label stays centred where the viewer has another font.
	anchor, style := t, svgColour("fill", t.Colour)
	anchor.Align = canvas.Left
	at := anchor.Baseline()
	if t.Align != canvas.Left {
		style += map[canvas.Align]string{canvas.Centre: ` text-anchor="middle"`, canvas.Right: ` text-anchor="end"`}[t.Align]
	}
	if t.Bold {
		style += ` font-weight="bold"`
	}
	if t.Upright {
		style += fmt.Sprintf(` transform="matrix(0 -1 1 0 %s %s)"`, short(at.X), short(at.Y))
		at = canvas.Point{}
	}
	s.printf(`<text x="%s" y="%s" font-size="%s"%s>%s</text>`, short(at.X), short(at.Y), short(t.FontSize()), style, html.EscapeString(typeset.Clean(t.Text)))
}

func (s svg) clip(c canvas.Clip, id int) {
	if c == (canvas.Clip{}) {
		s.printf(`</g><g>`)
		return
	}
	s.printf(`</g><clipPath id="clip%d"><rect%s/></clipPath><g clip-path="url(#clip%[1]d)">`, id, svgRect(c.Rect))
}

func (s svg) bitmap(b canvas.Bitmap) error {
	var data strings.Builder
	encoder := base64.NewEncoder(base64.StdEncoding, &data)
	if err := png.Encode(encoder, b.Image); err != nil {
		return err
	}
	err := encoder.Close()
	s.printf(`<image%s preserveAspectRatio="none" xlink:href="data:image/png;base64,%s"/>`, svgRect(b.Rect), data.String())
	return err
}
