package build

import (
	"strings"
	"testing"
)

func TestAFileIsRebuiltWithTheOutputsThatItDependsOn(t *testing.T) {
	graph := `texgraph: 2
size: 8
physical: {width: 1, relief: 0.02}
outputs:
  base_color: rgb(u, v, 0)
  opacity: {value: v, cutoff: 0.5}
  normal: vec3(sin(u * 20), 0, 1)
  roughness: 0.25
  emissive: rgb(4 * u, 0, 0)
  height: u
`
	s := newStudio(t, "texgraph.yaml", "library: 1\ntargets: [godot, gltf]\noutputs: {orm: {formats: [png, dds], mips: true}}\n", "g.yaml", graph)
	s.build()
	edit := func(old, changed string, built ...string) {
		t.Helper()
		graph = strings.Replace(graph, old, changed, 1)
		s.write("g.yaml", graph)
		s.builds(built...)
		s.holds(s.clean())
	}
	edit("u * 20", "u * 25", "gltf/g.glb", "gltf/g_normal.png", "gltf/g_orm.dds", "godot/g_normal.png", "godot/g_orm.dds")
	edit("4 * u", "8 * u", "gltf/g.glb", "gltf/g_emissive.png", "godot/g.tres", "godot/g_emissive.png")
	// These material files need the strength of a picture that is not due.
	edit("cutoff: 0.5", "cutoff: 0.4", "gltf/g.glb", "godot/g.tres")
	edit("relief: 0.02", "relief: 0.03", "godot/g.tres")
	if tres := s.get(s.output("godot/g.tres")); !strings.Contains(tres, "emission_energy_multiplier = 7.5\n") {
		t.Errorf("the material is:\n%s", tres)
	}
}
