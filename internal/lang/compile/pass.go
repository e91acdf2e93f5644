package compile

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/picture/raster"
)

// Pass is one raster filter, run on stored inputs before whatever reads its results.
type Pass struct {
	Node    string
	Pos     diag.Pos      // of the node, or of the one in the rendered graph that leads to it
	Inputs  []ir.Ref      // on the texel grid; in a volume or for points they may depend on ColumnW
	Results []ir.SourceID // one for each plane that the filter returns
	Wrap    tiling.Axes
	Aspect  float32
	Filter  raster.Filter
	Needs   raster.Needs

	within *instance // that holds the first node to ask for it
}

// passKey is what passes must share to be one, but for their later inputs.
type passKey struct {
	filter raster.Filter
	wrap   tiling.Axes
	aspect float32
	first  ir.Ref
}

// Producer returns the pass that makes a source, or nil if its data is fixed.
func (p *Program) Producer(source ir.SourceID) *Pass { return p.producer[source] }

// Reads lists the passes' results that roots read directly.
func (p *Program) Reads(roots []ir.Ref) []ir.SourceID {
	if len(p.Passes) == 0 {
		return nil
	}
	var sources []ir.SourceID
	p.Builder.Reach(roots, func(r ir.Ref) {
		n := p.Builder.Node(r)
		if source := ir.SourceID(n.Imm); (n.Op == ir.Gather || n.Op == ir.Stored) && p.producer[source] != nil {
			sources = append(sources, source)
		}
	})
	slices.Sort(sources)
	return slices.Compact(sources)
}

// userNode returns the node as the user wrote it, which for a part of a kind's graph is that kind's node.
func (s site) userNode() *symbol {
	node := s.node
	for in := s.instance; in.withinKind(); in = in.parent {
		node = in.caller
	}
	return node
}

func (s site) Store(filter raster.Filter, inputs []ir.Ref) kind.Buffer {
	p, node := s.lo.program, s.userNode()
	if s.place.domain.kind == Surface {
		s.Report(diag.Errorf(node.pos, "%s is a raster node, which works on a flat picture and so not in a solid render", node.name).
			WithFix("use the graph's maps through the UVs, or leave out the outputs that need it with --only"))
	}
	s.noteClamp()
	key := passKey{filter, s.Tile(), s.Aspect(), inputs[0]}
	i := slices.IndexFunc(s.lo.passes[key], func(other *Pass) bool { return slices.Equal(other.Inputs, inputs) })
	if i < 0 {
		fresh := &Pass{Node: node.name, Pos: node.pos, Inputs: slices.Clone(inputs), Wrap: key.wrap, Aspect: key.aspect, Filter: filter, within: s.instance}
		if r := s.instance.route(); r != nil {
			fresh.Pos = r[len(r)-1].pos
		}
		p.addPass(fresh)
		i, s.lo.passes[key] = len(s.lo.passes[key]), append(s.lo.passes[key], fresh)
	}
	pass := s.lo.passes[key][i]
	s.noteMovedRead(pass)
	own := [2]ir.Ref(s.lo.grid.surface[inPosition:])
	return kind.Buffer{Width: p.Width, Height: p.Height, Planes: pass.Results, Wrap: pass.Wrap, Own: own, Centred: p.Samples == 1}
}

func (p *Program) addPass(pass *Pass) {
	shape := &pix.Image{Width: p.Width, Height: p.Height, Planes: make([][]float32, len(pass.Inputs))}
	pass.Needs = pass.Filter.Needs(raster.Env{Wrap: pass.Wrap, Aspect: pass.Aspect}, shape)
	whole := sync.OnceValue(func() ir.Digest {
		return p.Builder.Fingerprint(fmt.Sprintf("%s%v %v %s", p.gridLabel(), pass.Wrap, pass.Aspect, raster.Identity(pass.Filter)), pass.Inputs...)
	})
	for plane := range pass.Needs.Results {
		source := p.Builder.AddSource(ir.Source{Len: cmp.Or(pass.Needs.Floats, p.Width*p.Height), Identity: func() ir.Digest {
			digest := whole()
			digest[0] ^= byte(plane)
			return digest
		}})
		pass.Results, p.producer[source] = append(pass.Results, source), pass
	}
	p.Passes = append(p.Passes, pass)
}
