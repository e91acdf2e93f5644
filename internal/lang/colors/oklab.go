package colors

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
)

type matrix [3][3]float32

// The matrices of Björn Ottosson's OKLab (2020).
var (
	rgbToCones = matrix{
		{0.4122214708, 0.5363325363, 0.0514459929},
		{0.2119034982, 0.6806995451, 0.1073969566},
		{0.0883024619, 0.2817188376, 0.6299787005},
	}
	rootsToLab = matrix{
		{0.2104542553, 0.7936177850, -0.0040720468},
		{1.9779984951, -2.4285922050, 0.4505937099},
		{0.0259040371, 0.7827717662, -0.8086757660},
	}
	labToRoots = matrix{
		{1, 0.3963377774, 0.2158037573},
		{1, -0.1055613458, -0.0638541728},
		{1, -0.0894841775, -1.2914855480},
	}
	conesToRGB = matrix{
		{4.0767416621, -3.3077115913, 0.2309699292},
		{-1.2684380046, 2.6097574011, -0.3413193965},
		{-0.0041960863, -0.7034186147, 1.7076147010},
	}
)

func (m *matrix) apply(b *ir.Builder, c [3]ir.Ref) (product [3]ir.Ref) {
	for i, row := range m {
		product[i] = fmath.Dot(b, c[:], []ir.Ref{b.Float(row[0]), b.Float(row[1]), b.Float(row[2])})
	}
	return product
}

// ToOKLab returns L, a and b for linear light.
func ToOKLab(b *ir.Builder, rgb [3]ir.Ref) [3]ir.Ref {
	cones := rgbToCones.apply(b, rgb)
	for i, x := range cones {
		root := fmath.Pow(b, b.Abs(x), b.Float(1.0/3))
		cones[i] = b.Select(b.Less(x, ir.Zero), b.Neg(root), root)
	}
	return rootsToLab.apply(b, cones)
}

// FromOKLab returns linear light for L, a and b. It may lie outside 0..1.
func FromOKLab(b *ir.Builder, lab [3]ir.Ref) [3]ir.Ref {
	cones := labToRoots.apply(b, lab)
	for i, root := range cones {
		cones[i] = b.Mul(b.Mul(root, root), root)
	}
	return conesToRGB.apply(b, cones)
}
