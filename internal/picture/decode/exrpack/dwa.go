package exrpack

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"strings"

	"github.com/texgraph/texgraph/internal/picture/decode/expand"
)

// dwaRatio is that of a flat square of floats, of which one half is left to deflate.
var dwaRatio = 64 * 4 / 2 * expand.Zlib.Ratio

// dwaHeader starts a chunk. Four streams follow it, in the order of their sizes here.
type dwaHeader struct {
	Version                                           uint64
	_                                                 uint64
	PlainPacked, DetailPacked, MeanPacked, RunsPacked uint64
	RunBytes                                          uint64 // once inflated
	_                                                 uint64
	Details                                           uint64
	_                                                 uint64
	DetailsDeflated                                   uint64 // or 0 for Huffman's code
}

// A scheme is how DWA stores a channel.
type scheme uint8

const (
	deflated scheme = iota
	cosines
	runs
)

// A rule gives the scheme of the channels that have a type and a last name.
type rule struct {
	name    string
	of      Type
	anyCase bool
	scheme  scheme
	color   int // 1 to 3 for red, green and blue, which are stored together; or 0
}

// firstRules hold for the versions whose chunks have none.
var firstRules = func() (all []rule) {
	for color, names := range []string{"y by ry", "r red", "g grn green", "b blu blue"} {
		for name := range strings.FieldsSeq(names) {
			all = append(all, rule{name, Half, true, cosines, color}, rule{name, Float, true, cosines, color})
		}
	}
	return append(all, rule{"a", Unsigned, true, runs, 0}, rule{"a", Half, true, runs, 0}, rule{"a", Float, true, runs, 0})
}()

var errRules = errors.New("its rules for channels are broken")

func readRules(src []byte) (rules []rule, rest []byte, err error) {
	const mostRules = 256
	if len(src) < 2 {
		return nil, nil, io.ErrUnexpectedEOF
	}
	size := int(binary.LittleEndian.Uint16(src))
	if size < 2 || size > len(src) {
		return nil, nil, errRules
	}
	for list := src[2:size]; len(list) > 0; {
		name, fields, _ := bytes.Cut(list, []byte{0})
		if len(fields) < 2 || len(rules) == mostRules {
			return nil, nil, errRules
		}
		r := rule{string(name), Type(fields[1]), fields[0]&1 != 0, scheme(fields[0] >> 2 & 3), int(fields[0] >> 4)}
		if r.scheme > runs || r.color > 3 {
			return nil, nil, errRules
		}
		rules, list = append(rules, r), fields[2:]
	}
	return rules, src[size:], nil
}

// dwaPlan is a chunk's planes in the order in which each stream holds them.
type dwaPlan struct {
	deflated, runs []Plane
	cosines        [][]Plane // red, green and blue together, and then single planes
}

func planDWA(planes []Plane, rules []rule) (plan dwaPlan) {
	schemes, colors := make([]scheme, len(planes)), map[string][]int{}
	var layers []string
	for i, p := range planes {
		dot := strings.LastIndexByte(p.Name, '.') + 1
		layer, name, color := p.Name[:dot], p.Name[dot:], 0
		if colors[layer] == nil {
			layers, colors[layer] = append(layers, layer), []int{-1, -1, -1}
		}
		for _, r := range rules {
			if r.of == p.Type && (r.name == name || r.anyCase && strings.EqualFold(r.name, name)) {
				schemes[i], color = r.scheme, r.color
			}
		}
		if color > 0 && schemes[i] == cosines {
			colors[layer][color-1] = i
		}
	}
	grouped := make([]bool, len(planes))
	for _, layer := range layers {
		r, g, b := colors[layer][0], colors[layer][1], colors[layer][2]
		if min(r, g, b) >= 0 && planes[r].Step == planes[g].Step && planes[r].Step == planes[b].Step {
			plan.cosines = append(plan.cosines, []Plane{planes[r], planes[g], planes[b]})
			grouped[r], grouped[g], grouped[b] = true, true, true
		}
	}
	for i, p := range planes {
		switch {
		case schemes[i] == deflated:
			plan.deflated = append(plan.deflated, p)
		case schemes[i] == runs:
			plan.runs = append(plan.runs, p)
		case !grouped[i]:
			plan.cosines = append(plan.cosines, planes[i:i+1])
		}
	}
	return plan
}

// dwa stores colors much as JPEG does, alpha in runs, and any other channel deflated.
func (u *Unpacker) dwa(src []byte) error {
	const versionWithRules = 2
	var h dwaHeader
	n, err := binary.Decode(src, binary.LittleEndian, &h)
	if err != nil {
		return io.ErrUnexpectedEOF
	}
	rules, src := firstRules, src[n:]
	if h.Version >= versionWithRules {
		if rules, src, err = readRules(src); err != nil {
			return err
		}
	}
	var streams [4][]byte
	for i, size := range [...]uint64{h.PlainPacked, h.DetailPacked, h.MeanPacked, h.RunsPacked} {
		if size > uint64(len(src)) {
			return errCounts
		}
		streams[i], src = src[:size], src[size:]
	}
	plan := planDWA(u.planes, rules)
	if err := u.dwaDeflated(plan.deflated, streams[0]); err != nil {
		return err
	}
	if err := u.dwaRuns(plan.runs, streams[3], h.RunBytes); err != nil {
		return err
	}
	return u.dwaCosines(plan.cosines, h, streams[1], streams[2])
}

func totalBytes(planes []Plane) (n int) {
	for _, p := range planes {
		n += len(p.data)
	}
	return n
}

func (u *Unpacker) dwaDeflated(planes []Plane, src []byte) error {
	all := resize(&u.spare[0], totalBytes(planes))
	if len(all) == 0 {
		return nil
	}
	err := expand.Zlib.Into(all, src)
	for _, p := range planes {
		all = all[copy(p.data, all):]
	}
	return err
}

// dwaRuns reads planes whose bytes are grouped by significance, put in runs, and deflated.
func (u *Unpacker) dwaRuns(planes []Plane, src []byte, inflated uint64) error {
	groups := resize(&u.spare[0], totalBytes(planes))
	if len(groups) == 0 {
		return nil
	}
	if inflated > 2*uint64(len(groups)) {
		return errCounts
	}
	if err := expand.Zlib.Into(resize(&u.spare[1], int(inflated)), src); err != nil {
		return err
	}
	if err := expand.EXRRuns.Into(groups, u.spare[1]); err != nil {
		return err
	}
	for _, p := range planes {
		size, samples := p.Type.Size(), p.Width*p.Height
		for place := range size {
			for i, b := range groups[:samples] {
				p.data[i*size+place] = b
			}
			groups = groups[samples:]
		}
	}
	return nil
}
