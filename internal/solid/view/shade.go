package view

import "github.com/texgraph/texgraph/internal/solid/geom"

// This file is the whole lighting model. Directions are unit vectors in eye space, so the studio
// turns with the camera. Lights are white, and a brightness of 1 shows a matte surface that faces
// the light at its own base color.

const (
	keyBrightness = 0.8
	keyRadius     = 0.035 // in GGX's alpha: a mirror shows the key light as a small disc
	dielectric    = 0.04  // what a non-metal reflects head on

	nadirRadiance   = 0.2   // the floor, straight down
	farRadiance     = 0.015 // the floor, at the horizon
	horizonRadiance = 0.55  // the walls, at the horizon
	zenithRadiance  = 0.02
)

// A softbox is a glowing rectangle. Its half sizes are in radians.
type softbox struct {
	axes                  geom.Frame
	halfWidth, halfHeight float32
	radiance              float32
}

var softboxes = [...]softbox{
	{geom.Orbit(-40, 22), 0.26, 0.40, 2.4},  // a window on the left
	{geom.Orbit(100, 0), 0.12, 0.70, 3.6},   // a strip on the right
	{geom.Orbit(165, 60), 0.55, 0.20, 2.0},  // a panel above and behind
	{geom.Orbit(-78, -38), 0.26, 0.22, 1.0}, // the window's light on the floor
}

// finish is the material at one point.
type finish struct {
	baseColor, emissive          geom.Vec3
	normal                       geom.Vec3 // with the bumps
	roughness, metallic, ambient float32
}

// shade returns the light that leaves for the eye. smooth is the normal without the bumps.
func shade(f *finish, smooth, toEye, toKey geom.Vec3) geom.Vec3 {
	n, alpha := f.normal, float32(f.roughness*f.roughness)
	nv := max(n.Dot(toEye), 1e-3)
	diffuse := f.baseColor.Scale((1 - f.metallic) * (1 - dielectric))
	headOn := grey(dielectric).Mix(f.baseColor, f.metallic)

	// The studio, blurred by the roughness. Rough surfaces gather their light nearer the normal.
	mirror := n.Scale(2*nv).Sub(toEye).Mix(n, float32(alpha*alpha)).Unit()
	grazing := headOn.Mix(grey(1), (1-f.roughness)*(1-f.roughness))
	unblocked := saturate(1 + mirror.Dot(smooth)) // a steep bump reflects the object itself
	light := diffuse.Scale(irradiance(n)).
		Add(headOn.Mix(grazing, schlick(nv)).Scale(radiance(mirror, alpha) * unblocked * unblocked)).
		Scale(f.ambient)

	// The key light. Bumps on the far side of the object stay dark.
	if nl := n.Dot(toKey); nl > 0 {
		half := toKey.Add(toEye).Unit()
		specular := headOn.Mix(grey(1), schlick(half.Dot(toEye))).Scale(ggx(n.Dot(half), nl, nv, alpha))
		reach := saturate(float32(4*smooth.Dot(toKey)) + 1)
		light = light.Add(diffuse.Add(specular).Scale(keyBrightness * nl * reach))
	}
	return light.Add(f.emissive)
}

// ggx is π times the GGX distribution times Smith's height-correlated visibility.
func ggx(nh, nl, nv, alpha float32) float32 {
	a2 := min(float32(alpha*alpha)+keyRadius*keyRadius, 1)
	d := mix(1, a2, min(nh*nh, 1))
	masking := float32(nl*geom.Sqrt(mix(nv*nv, 1, a2))) + float32(nv*geom.Sqrt(mix(nl*nl, 1, a2)))
	return a2 / (2 * d * d * masking)
}

func schlick(cosine float32) float32 {
	x := saturate(1 - cosine)
	return x * x * x * x * x
}

// radiance is the studio in one direction, as a surface of the given GGX alpha reflects it.
func radiance(direction geom.Vec3, alpha float32) float32 {
	blur := 0.004 + 1.77*alpha/(1+alpha) // keeps a small light's peak at GGX's own
	sum := room(direction.Y, blur)
	for i := range softboxes {
		box := &softboxes[i]
		d := box.axes.In(direction)
		d = d.Scale(2 / (1.001 + d.Z)) // stereographic projection
		across := edge(d.X+box.halfWidth, blur) - edge(d.X-box.halfWidth, blur)
		up := edge(d.Y+box.halfHeight, blur) - edge(d.Y-box.halfHeight, blur)
		sum += float32(box.radiance * across * up)
	}
	return sum
}

// irradiance is the studio as a matte surface sees it.
func irradiance(normal geom.Vec3) float32 {
	sum := room(normal.Y, 0.9)
	for i := range softboxes {
		box := &softboxes[i]
		facing := max(box.axes.Z.Dot(normal)+0.2, 0) / 1.2 // a wide light reaches a little round the side
		sum += float32(box.radiance * box.halfWidth * box.halfHeight * (4 / 3.14159) * facing)
	}
	return sum
}

// room is a floor that darkens toward the horizon, and walls that darken toward the ceiling.
func room(up, blur float32) float32 {
	walls := mix(horizonRadiance, zenithRadiance, edge(up-0.35, 0.3+blur))
	floor := mix(nadirRadiance, farRadiance, edge(up+0.6, 0.3+blur))
	return mix(floor, walls, edge(up+0.2, blur))
}

// edge is a step at 0, blurred by GGX's distribution of slopes along one axis.
func edge(x, blur float32) float32 {
	return 0.5 + 0.5*x/geom.Sqrt(float32(x*x)+float32(blur*blur))
}

// toneMap leaves colors alone up to a knee. Above it they approach 1 with the same hue, and
// highlights fade to white.
func toneMap(c geom.Vec3) geom.Vec3 {
	const knee = 0.75
	peak := max(c.X, c.Y, c.Z)
	if peak <= knee {
		return c
	}
	shown := 1 - (1-knee)*(1-knee)/(peak+(1-2*knee))
	return grey(shown).Mix(c.Scale(shown/peak), 1/(1+float32(0.2*(peak-shown))))
}

func grey(x float32) geom.Vec3 { return geom.V3(x, x, x) }

func mix(a, b, t float32) float32 { return float32(a) + float32((float32(b)-float32(a))*t) }

// saturate clamps to 0..1, and takes NaN to 0.
func saturate(x float32) float32 { return within(x, 0, 1) }

func within(x, low, high float32) float32 {
	if x > high {
		return high
	}
	if x > low {
		return x
	}
	return low
}
