package patterns

import (
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/picture/survey"
)

// imageDoubt decides whether a file cannot be what the graph takes it for. What the node says outright,
// such as space: srgb or green: up, is believed.
type imageDoubt struct {
	*kind.Decoded
	how        imageUse
	spaceGiven bool
	greenGiven bool // or the picture is mirrored, which turns one way into the other
	name       string
	pos        diag.Pos
}

func (d imageDoubt) judge(uses [4]kind.Use) diag.List {
	doubt := d.asOther
	if d.how.space == pix.Normal {
		doubt = d.asNormal
	}
	fault, fix := doubt(uses)
	if fault == "" {
		return nil
	}
	return diag.List{diag.Warnf(d.pos, "%s %s", d.name, fault).WithFix("%s", fix)}
}

func (d imageDoubt) asNormal(uses [4]kind.Use) (fault, fix string) {
	x, y := uses[0], uses[1]
	// normal_combine negates both x and y, which flips nothing.
	flipped := x.Has(kind.Negated) != y.Has(kind.Negated) || y.Has(kind.NegatedLater)
	switch {
	case x|y|uses[2] == 0:
	case d.Layout == survey.TwoChannels && !d.how.rebuildsZ && d.XInAlpha:
		return "has normals in alpha and green, as Unity's DXT5nm does", "say channels: 2"
	case d.Layout == survey.TwoChannels && !d.how.rebuildsZ && d.GreenDown && !d.greenGiven && !flipped:
		return "has normals in red and green alone, with green down, so read as it is its relief is wrong", "say channels: 2 and green: down"
	case d.Layout == survey.TwoChannels && !d.how.rebuildsZ:
		return "has normals in red and green alone, so read with its blue they do not face outwards", "say channels: 2"
	case d.Layout == survey.Signed:
		return "holds normals from -1 to 1, and is read as if they were from 0 to 1", "say space: data, and write normal(NODE.xyz)"
	case d.Grey && !d.how.rebuildsZ:
		return greyHoldsNoNormals, readAsHeight
	case d.Layout == survey.NoNormals && (!d.how.rebuildsZ || d.Leans):
		return "is no normal map: most of its texels are not directions of length 1", "check the path; for a color, remove space: normal"
	case d.GreenDown && !d.greenGiven && y != 0 && !flipped:
		return "has green down, as DirectX and Unreal do, so its relief is lit from the wrong side", "say green: down; if it is meant as it is, say green: up"
	}
	return "", ""
}

const (
	greyHoldsNoNormals = "is grey, so it holds no normals"
	readAsHeight       = "read a height with space: data, and give its .r to bump_to_normal"
)

func (d imageDoubt) asOther(uses [4]kind.Use) (fault, fix string) {
	curved := d.how.space == pix.SRGB && d.Curved && !d.spaceGiven && !(uses[0] | uses[1] | uses[2]).Has(kind.Encoded)
	if holdsNormals := d.Layout == survey.Packed || d.Layout == survey.TwoChannels; holdsNormals && !d.Grey && uses[0].Has(kind.InNormal) && uses[1].Has(kind.InNormal) {
		if fix = "say space: normal"; d.Layout == survey.TwoChannels {
			fix += " and channels: 2"
		}
		switch {
		case curved && (d.Layout == survey.Packed && uses[2].Has(kind.InNormal) && !uses[0].Has(kind.InColor) || !uses[0].Has(kind.Offset)):
			return "is a normal map, but is decoded as an sRGB color, which tilts every normal", fix
		case !uses[0].Has(kind.Offset):
			return "is a normal map, but its numbers from 0 to 1 are used as they are, which tilts every normal", fix
		case d.Layout == survey.TwoChannels && uses[2].Has(kind.InNormal) && !uses[2].Has(kind.InColor):
			return "has normals in red and green alone, but its blue is used too", fix
		}
	}
	if curved && d.MidTones && d.takenForData(uses) {
		return "is used as numbers, but is decoded as an sRGB color, which turns 0.5 into 0.21", "say space: data; if it is a photograph, say space: srgb"
	}
	return "", ""
}

// takenForData is careful not to suspect a photograph that gives both a color and a bump.
func (d imageDoubt) takenForData(uses [4]kind.Use) bool {
	if d.Grey {
		use := uses[0] | uses[1] | uses[2]
		if d.Bits > 8 || !use.Has(kind.InColor) {
			return use.Has(kind.InData | kind.InNormal)
		}
		return use.Has(kind.InData) && (use.Has(kind.AsItIs) || !use.Has(kind.AsColor))
	}
	for _, use := range uses[:3] {
		if use.Has(kind.AsItIs|kind.Sloped) && !use.Has(kind.InColor) {
			return true
		}
	}
	return false
}
