package diagram

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/lang/kind"
)

const (
	paper     = "#17181c"
	boxColor  = "#2a2c33"
	wireColor = "#6b7180"
	ink       = "#eceef2"
	faintInk  = "#a3a9b7"
	padding   = 5
)

var groupColors = map[string]string{
	kind.Noises: "#35567d", kind.Patterns: "#2f6a63", kind.Shapes: "#456b38", kind.Placement: "#5c4a86",
	kind.Tone: "#7d4562", kind.Surfaces: "#474f94", kind.Rasters: "#80443a",
}

func (b *box) color() string {
	switch b.role {
	case Param:
		return boxColor
	case Output:
		return "#8a5f1c"
	}
	return cmp.Or(groupColors[b.group], "#434753")
}

// SVG returns the diagram as one self-contained file, without scripts or style sheets. Each box is
// a group with the class "box" and a data-id; each wire has a data-from and a data-to.
func (d *Diagram) SVG() []byte {
	l := newLayout(d.boxes)
	var svg bytes.Buffer
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
		`font-family="system-ui, 'Segoe UI', Helvetica, Arial, sans-serif" font-size="10" fill="%s">`+"\n", l.width, l.height, ink)
	g := d.job.Graph.Graph
	if about := strings.TrimSpace(g.Description + "\n" + strings.Join(g.Tags, ", ")); about != "" {
		fmt.Fprintf(&svg, "<desc>%s</desc>\n", escape(about))
	}
	fmt.Fprintf(&svg, `<rect class="paper" width="100%%" height="100%%" fill="%s"/>`+"\n", paper)
	for _, b := range d.boxes {
		l.writeWires(&svg, l.slots[b])
	}
	for _, b := range d.boxes {
		writeBox(&svg, l.slots[b])
	}
	svg.WriteString("</svg>\n")
	return svg.Bytes()
}

// writeWires draws the wires into a box. They enter in the order in which they arrive, and so do
// not cross there.
func (l *layout) writeWires(svg *bytes.Buffer, to *slot) {
	const spacing = 16
	inputs := slices.Clone(to.box.inputs)
	arrives := func(w wire) int { return l.slots[w.from].reach(to.column).middle() }
	slices.SortStableFunc(inputs, func(a, b wire) int { return arrives(a) - arrives(b) })
	span := min(spacing*len(inputs), to.height-2*padding)
	for i, w := range inputs {
		from := l.slots[w.from]
		x, y := from.left()+boxWidth, from.middle()
		fmt.Fprintf(svg, `<g class="wire" data-from="%s" data-to="%s"><path fill="none" stroke="%s" stroke-width="1.5" d="M%d %d`,
			escape(w.from.id()), escape(to.box.id()), wireColor, x, y)
		curve := func(endX, endY int) { fmt.Fprintf(svg, "C%d %d %[1]d %[3]d %d %[3]d", (x+endX)/2, y, endY, endX) }
		for _, lane := range from.route(to.column) {
			curve(lane.left(), lane.top)
			x, y = lane.left()+boxWidth, lane.top
			fmt.Fprintf(svg, "H%d", x)
		}
		port := to.middle() - span/2 + span*(2*i+1)/(2*len(inputs))
		curve(to.left(), port)
		fmt.Fprintf(svg, `"/><circle cx="%d" cy="%d" r="3" fill="%s"/>`, to.left(), port, faintInk)
		if w.label != "" {
			fmt.Fprintf(svg, `<text x="%d" y="%d" text-anchor="end" font-size="9" fill="%s" stroke="%s" stroke-width="3" paint-order="stroke">%s</text>`,
				to.left()-padding, port-3, faintInk, paper, clip(w.label, 13))
		}
		svg.WriteString("</g>\n")
	}
}

func writeBox(svg *bytes.Buffer, s *slot) {
	const side = boxWidth - 2*padding
	b, extra, tip := s.box, "", ""
	if !b.used {
		extra, tip = ` opacity="0.5"`, ", not used"
	}
	fmt.Fprintf(svg, `<g class="box" data-id="%s" data-line="%d" transform="translate(%d %d)"%s><title>%s: %s (line %d%s)</title>`,
		escape(b.id()), b.line, s.left(), s.top, extra, escape(b.name), escape(diag.Shorten(b.detail, 300)), b.line, tip)
	fmt.Fprintf(svg, `<rect class="frame" width="%d" height="%d" rx="7" fill="%s"/>`, boxWidth, s.height, b.color())
	fmt.Fprintf(svg, `<text x="8" y="16" font-size="12" font-weight="600">%s</text><text x="8" y="30" opacity="0.75">%s</text>`,
		clip(b.name, 15), clip(b.detail, 20))
	_, isColor := colors.ParseHex(b.detail)
	const top = boxHeight - padding - side
	switch {
	case b.role == Param && isColor:
		fmt.Fprintf(svg, `<rect x="%d" y="21" width="40" height="11" rx="3" fill="%s"/>`, boxWidth-48, escape(b.detail))
	case b.role == Param:
	case b.thumb.png != nil:
		fmt.Fprintf(svg, `<rect x="%d" y="%d" width="%d" height="%[3]d" fill="%s"/>`, padding, top, side, paper)
		fmt.Fprintf(svg, `<image x="%d" y="%d" width="%d" height="%[3]d" href="data:image/png;base64,%s"/>`,
			padding, top, side, base64.StdEncoding.EncodeToString(b.thumb.png))
	default:
		fmt.Fprintf(svg, `<rect x="%d" y="%d" width="%d" height="%[3]d" fill="%s" opacity="0.5"/>`, padding, top, side, paper)
	}
	if b.thumb.note != "" {
		fmt.Fprintf(svg, `<rect x="%d" y="%d" width="%d" height="15" fill="%s" opacity="0.8"/><text x="%d" y="%d" text-anchor="middle">%s</text>`,
			padding, top+side-15, side, paper, boxWidth/2, top+side-4, clip(b.thumb.note, 21))
	}
	svg.WriteString("</g>\n")
}

// clip escapes text, cut to about the width of so many Latin letters.
func clip(text string, letters int) string {
	cut := 0
	for i, r := range text {
		if letters > 0 {
			cut = i
		}
		if letters--; width.LookupRune(r).Kind() == width.EastAsianWide {
			letters--
		}
		if letters < 0 {
			return escape(text[:cut]) + "…"
		}
	}
	return escape(text)
}

// escape makes text safe within an element or a quoted attribute.
func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(printable(text))) // a Builder cannot fail
	return escaped.String()
}

func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Cf) {
			return ' '
		}
		return r
	}, text)
}
