package view

import (
	"context"
	"slices"

	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/solid/geom"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

// Material is what covers a mesh: see Maps and Solid.
type Material interface {
	outputs() []pix.Spec
	// unit returns the length on the mesh of one unit of Options.Relief.
	unit(m *mesh.Mesh, place *mesh.Placement) float32
	// prepare returns a function that gives each goroutine its reader. With bump above 0, normals
	// come from the height at that depth.
	prepare(wired *wiring, place *mesh.Placement, bump float32) func() reader
}

// A reader finds the material at each spot.
type reader func(ctx context.Context, m *mesh.Mesh, spots []mesh.Spot, out []reading) error

// reading is the material at a spot, and the axes of its normal.
type reading struct {
	values  [slots]float32
	frame   geom.Frame
	blurred bool // it is a mean of many texels, whose opacity would thin a cut-out
}

// Where each map starts in a reading's values.
const (
	baseSlot      = 0
	alphaSlot     = 3
	normalSlot    = 4
	emissiveSlot  = 7
	roughnessSlot = 10
	metallicSlot  = 11
	aoSlot        = 12
	opacitySlot   = 13
	heightSlot    = 14
	shownSlot     = 15 // how much of a cut-out's footprint passes the test
	slots         = 16
)

// A wire takes one channel of an output to a slot.
type wire struct{ output, channel, slot int }

// wiring says which output gives each map.
type wiring struct {
	wires    []wire
	defaults [slots]float32
	cutoff   float32 // 0 if the material is no cut-out
}

// slotOf says where each of a material's maps starts.
var slotOf = map[string]int{
	material.BaseColor: baseSlot, material.Normal: normalSlot, material.Emissive: emissiveSlot, material.Roughness: roughnessSlot,
	material.Metallic: metallicSlot, material.AO: aoSlot, material.Opacity: opacitySlot, material.Height: heightSlot,
}

// connect wires outputs to maps. Unlit, a graph with no color at all shows its first output.
func connect(outputs []pix.Spec, unlit bool) *wiring {
	w := &wiring{defaults: [slots]float32{alphaSlot: 1}}
	for i, output := range material.Sources(outputs) {
		if output >= 0 {
			w.add(material.Maps[i], output, outputs[output])
		}
	}
	if unlit && !w.has(baseSlot) && !w.has(emissiveSlot) {
		w.add(material.Maps[0], 0, outputs[0])
	}
	for _, m := range material.Maps {
		values := m.Missing(func(name string) bool { return w.has(slotOf[name]) }).Default
		for i := range m.Type.Width() {
			w.defaults[slotOf[m.Name]+i] = values[i%len(values)]
		}
	}
	return w
}

func (w *wiring) add(m material.Map, output int, spec pix.Spec) {
	for i := range m.Type.Width() {
		channel := i
		if spec.Channels < 3 {
			channel = 0
		}
		w.wires = append(w.wires, wire{output, channel, slotOf[m.Name] + i})
	}
	if m.Name == material.BaseColor && spec.Space == pix.SRGB && pix.HasAlpha(spec.Channels) {
		w.wires = append(w.wires, wire{output, spec.Channels - 1, alphaSlot})
	}
}

func (w *wiring) find(slot int) (wire, bool) {
	i := slices.IndexFunc(w.wires, func(w wire) bool { return w.slot == slot })
	if i < 0 {
		return wire{}, false
	}
	return w.wires[i], true
}

func (w *wiring) has(slot int) bool {
	_, found := w.find(slot)
	return found
}

// color returns three slots, held within 0..high.
func (r *reading) color(slot int, high float32) geom.Vec3 {
	return geom.V3(within(r.values[slot], 0, high), within(r.values[slot+1], 0, high), within(r.values[slot+2], 0, high))
}

func (r *reading) opacity() float32 {
	return saturate(r.values[alphaSlot]) * saturate(r.values[opacitySlot])
}

// shown returns how much of a spot the material hides.
func (w *wiring) shown(r *reading) float32 {
	switch {
	case w.cutoff == 0:
		return r.opacity()
	case r.blurred:
		return saturate(r.values[shownSlot])
	case r.opacity() >= w.cutoff:
		return 1
	}
	return 0
}

// finish returns the material with its normal in the mesh's axes.
func (r *reading) finish() finish {
	const brightest = 1e6
	f := finish{
		baseColor: r.color(baseSlot, 1), emissive: r.color(emissiveSlot, brightest),
		roughness: saturate(r.values[roughnessSlot]), metallic: saturate(r.values[metallicSlot]), ambient: saturate(r.values[aoSlot]),
	}
	if f.normal = r.frame.Out(r.normal()).Unit(); f.normal == (geom.Vec3{}) {
		f.normal = r.frame.Z.Unit()
	}
	return f
}

func (r *reading) normal() geom.Vec3 {
	return geom.V3(r.values[normalSlot], r.values[normalSlot+1], r.values[normalSlot+2])
}

// slopeNormal is the normal of a surface that rises by so much for each unit right and down.
func slopeNormal(right, down float32) geom.Vec3 { return geom.V3(0-right, down, 1).Unit() }
