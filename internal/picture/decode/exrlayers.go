package decode

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// An exrLayer is the channels that make one picture.
type exrLayer struct {
	name    string
	part    *exrPart
	colors  []int // among the part's channels: one, two or three
	alpha   int   // or -1
	chroma  bool  // the colors are luminance and two differences
	unnamed bool  // the channels' names have no prefix, and are the usual ones
}

// exrColors are the usual last names of a layer's channels, in the order in which they are tried.
var exrColors = [][]string{
	{"r", "g", "b"}, {"red", "green", "blue"}, {"y", "ry", "by"}, {"x", "y", "z"},
	{"r", "g"}, {"red", "green"}, {"x", "y"}, {"u", "v", "w"}, {"u", "v"}, {"y"},
}

// cutLast parts a name at its last dot.
func cutLast(name string) (prefix, last string) {
	dot := strings.LastIndexByte(name, '.')
	return name[:max(dot, 0)], name[dot+1:]
}

// layers groups the channels by prefix. One that fits no group, such as a depth beside R, G and B,
// is a layer by itself.
func (p *exrPart) layers() (layers []exrLayer) {
	var prefixes []string
	members := map[string][]int{}
	for i, c := range p.channels {
		prefix, _ := cutLast(c.Name)
		if members[prefix] = append(members[prefix], i); len(members[prefix]) == 1 {
			prefixes = append(prefixes, prefix)
		}
	}
	var single []exrLayer
	for _, prefix := range prefixes {
		l, ok := p.group(prefix, members[prefix])
		if ok {
			layers = append(layers, l)
		}
		for _, i := range members[prefix] {
			if !ok || i != l.alpha && !slices.Contains(l.colors, i) {
				single = append(single, p.channel(i))
			}
		}
	}
	return append(layers, single...)
}

func (p *exrPart) channel(i int) exrLayer {
	return exrLayer{name: p.channels[i].Name, part: p, colors: []int{i}, alpha: -1}
}

// group makes a layer of the channels that have one prefix.
func (p *exrPart) group(prefix string, members []int) (l exrLayer, ok bool) {
	find := func(wanted string) int {
		for _, i := range members {
			if _, last := cutLast(p.channels[i].Name); strings.EqualFold(last, wanted) {
				return i
			}
		}
		return -1
	}
	l = exrLayer{name: prefix, part: p, alpha: max(find("a"), find("alpha"))}
	for _, names := range exrColors {
		l.colors = nil
		for _, name := range names {
			l.colors = append(l.colors, find(name))
		}
		if ok = !slices.Contains(l.colors, -1); ok {
			l.chroma, l.unnamed = slices.Contains(names, "ry"), prefix == ""
			if names[0] == "x" || names[0] == "u" { // coordinates have no opacity
				l.alpha = -1
			}
			break
		}
	}
	if !ok {
		if len(members) == 1 {
			l.alpha = -1
		}
		l.colors = slices.DeleteFunc(slices.Clone(members), func(i int) bool { return i == l.alpha })
		ok = len(l.colors) == 1
	}
	if ok && prefix == "" {
		for _, i := range l.channels() {
			l.name += p.channels[i].Name
		}
	}
	return l, ok
}

func (l exrLayer) channels() []int {
	if l.alpha < 0 {
		return l.colors
	}
	return append(slices.Clip(l.colors), l.alpha)
}

// exrLayers lists the flat layers. Among several parts, a layer takes its part's name if it is the
// part's picture, or if its own would not tell it from another.
func exrLayers(parts []*exrPart) (all []exrLayer) {
	uses := map[string]int{}
	for _, p := range parts {
		if !p.deep {
			for _, l := range p.layers() {
				all = append(all, l)
				uses[l.name]++
			}
		}
	}
	for i, l := range all {
		part := cmp.Or(l.part.text("name"), "part"+strconv.Itoa(l.part.number))
		prefix, _ := cutLast(l.part.channels[l.colors[0]].Name)
		switch alone := len(l.channels()) == len(l.part.channels); {
		case len(parts) == 1:
		case l.unnamed || alone && (prefix == "" || uses[l.name] > 1):
			all[i].name = part
		case uses[l.name] > 1:
			all[i].name = part + "." + l.name
		}
	}
	return all
}

var errDeep = because(ErrUnsupported, "a deep EXR, with many samples in each pixel; flatten it first")

// chooseLayer returns the layer of a name or, for "", the one that is plainly the file's picture.
func chooseLayer(parts []*exrPart, name string) (exrLayer, error) {
	all := exrLayers(parts)
	if len(all) == 0 || name != "" && slices.ContainsFunc(parts, func(p *exrPart) bool { return p.deep && p.text("name") == name }) {
		return exrLayer{}, errDeep
	}
	ways := []func(exrLayer) bool{
		func(l exrLayer) bool { return l.name == name },
		func(l exrLayer) bool { return l.part.text("name") == name },
		func(l exrLayer) bool { return l.unnamed && (l.part.text("name") == name || l.part.view() == name) },
		func(l exrLayer) bool { return strings.HasSuffix(l.name, "."+name) },
	}
	if name == "" {
		view := all[0].part.view()
		ways = []func(exrLayer) bool{
			func(exrLayer) bool { return true },
			func(l exrLayer) bool { return l.unnamed && l.part.view() == view },
		}
	}
	var found []exrLayer
	for _, fits := range ways {
		if found = slices.DeleteFunc(slices.Clone(all), func(l exrLayer) bool { return !fits(l) }); len(found) == 1 {
			return found[0], nil
		}
	}
	if l, ok := oneChannel(all, name); ok {
		return l, nil
	}
	return exrLayer{}, layerError(all, name, len(found) > 1)
}

// oneChannel finds a name such as ViewLayer.Normal.Z, or R.
func oneChannel(all []exrLayer, name string) (exrLayer, bool) {
	var found []exrLayer
	for _, l := range all {
		for _, i := range l.channels() {
			own := l.part.channels[i].Name
			if _, last := cutLast(own); name == own || name == l.name+"."+last {
				found = append(found, l.part.channel(i))
			}
		}
	}
	if len(found) != 1 {
		return exrLayer{}, false
	}
	return found[0], true
}

func layerError(all []exrLayer, name string, ambiguous bool) error {
	const mostListed = 40
	var names, lasts, quoted []string
	for _, l := range all {
		_, last := cutLast(l.name)
		names, lasts, quoted = append(names, l.name), append(lasts, last), append(quoted, strconv.Quote(l.name))
	}
	list := strings.Join(quoted[:min(len(all), mostListed)], ", ")
	if len(all) > mostListed {
		list += fmt.Sprintf(" and %d more", len(all)-mostListed)
	}
	switch {
	case name == "":
		return reworded(ErrLayer, "has several layers; choose one with `layer:` from %s", list)
	case ambiguous:
		return reworded(ErrLayer, "has several layers called %q; choose one with `layer:` from %s", name, list)
	}
	nearest := diag.Nearest(name, names)
	if last := diag.Nearest(name, lasts); nearest == "" && last != "" {
		nearest = names[slices.Index(lasts, last)]
	}
	if nearest != "" {
		nearest = fmt.Sprintf(" (did you mean %q?)", nearest)
	}
	return reworded(ErrLayer, "has no layer %q%s; choose one with `layer:` from %s", name, nearest, list)
}
