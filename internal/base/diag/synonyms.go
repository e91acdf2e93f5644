package diag

import (
	"slices"
	"strings"
)

// synonyms has what other programs call texgraph's outputs, kinds, inputs and targets, in lower
// case and without separators.
var synonyms = map[string][]string{
	"base_color": {"albedo", "diffuse", "color", "colour"},
	"metallic":   {"metal", "metalness"},
	"ao":         {"occlusion", "ambientocclusion"},
	"height":     {"displacement", "bump", "heightmap"},
	"normal":     {"normalmap"},
	"emissive":   {"emission"},
	"opacity":    {"alpha"},

	"noise":          {"perlin", "perlinnoise", "simplex"},
	"fbm":            {"clouds", "fractal", "fractalsum", "musgrave"},
	"worley":         {"voronoi", "cellular", "cells"},
	"image":          {"bitmap", "texture", "imagetexture"},
	"ramp":           {"colorramp", "gradientmap"},
	"blend":          {"mix", "lerp"},
	"scatter":        {"tilesampler", "splatter"},
	"bricks":         {"tiles", "tilegenerator"},
	"bump_to_normal": {"normal", "normalmap", "bump", "heighttonormal"},
	"transform":      {"mapping", "transform2d"},

	"path":  {"file", "filename", "src"},
	"scale": {"frequency", "tiling"},
	"gain":  {"persistence"},
	"sigma": {"radius"},

	"unreal": {"ue", "ue4", "ue5"},
	"gltf":   {"glb"},
}

var separators = strings.NewReplacer("_", "", "-", "", " ", "")

// Synonym returns the known name for which other programs say name, or "".
func Synonym(name string, known []string) string {
	name = separators.Replace(strings.ToLower(name))
	for _, candidate := range known {
		if slices.Contains(synonyms[candidate], name) {
			return candidate
		}
	}
	return ""
}
