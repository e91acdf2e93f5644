package main

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/disintegration/imaging"

	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/tools/starter"
)

// groups orders the gallery. A material's first line is a comment that names its own.
var groups = []string{"masonry", "stone", "wood", "metal", "ground", "fabric", "organic", "man-made"}

type material struct {
	*graphfile.Graph
	name  string
	group int
}

func materials() ([]material, error) {
	var all []material
	for _, entry := range starter.Materials() {
		text, _ := starter.Material(entry.Name)
		g, problems := graphfile.Parse(entry.Name+".yaml", []byte(text))
		if err := problems.Err(); err != nil {
			return nil, err
		}
		first, _, _ := strings.Cut(text, "\n")
		group := slices.Index(groups, strings.TrimPrefix(first, "# "))
		if group < 0 {
			return nil, fmt.Errorf("the first line of %s must be a comment that names one of %v", entry.Name, groups)
		}
		all = append(all, material{g, entry.Name, group})
	}
	slices.SortStableFunc(all, func(x, y material) int { return cmp.Compare(x.group, y.group) })
	return all, nil
}

func galleryPage() (string, error) {
	all, err := materials()
	var page strings.Builder
	fmt.Fprintf(&page, generatedNote+"# Gallery\n\nThese %d tiling materials are built in. `texgraph new mine.yaml --from NAME` copies one out to change.\n"+
		"Each picture shows the material on a sphere, then tiled 2×2, then with each of its presets.\n", len(all))
	for i, m := range all {
		if i == 0 || m.group != all[i-1].group {
			fmt.Fprintf(&page, "\n## %s\n", title(groups[m.group]))
		}
		var params, presets []string
		for _, p := range m.Params {
			params = append(params, "`"+p.Name+"`")
		}
		for _, p := range m.Presets {
			presets = append(presets, "`"+p.Name+"`")
		}
		fmt.Fprintf(&page, "\n### [%s](../graphs/materials/%[1]s.yaml)\n\n![%[1]s](images/gallery/%[1]s.jpg)\n\n%s\n\nParams: %s. Presets: %s.\n",
			m.name, cell(strings.TrimSpace(m.Description)), strings.Join(params, ", "), strings.Join(presets, ", "))
	}
	return page.String(), err
}

// galleryPictures draws a strip for each material, and all.jpg, the README's contact sheet.
func galleryPictures(s *studio) error {
	const side, thumb, columns = 320, 160, 8
	all, err := materials()
	if err != nil {
		return err
	}
	sheet := imaging.New(columns*thumb, (len(all)+columns-1)/columns*thumb, backdrop)
	for i, m := range all {
		if err := s.texgraph("new", m.name, "--from", m.name); err != nil {
			return err
		}
		strip := imaging.New(2*side+(len(m.Presets)+1)/2*thumb, side, backdrop)
		shots := []shot{
			{nil, image.Rect(0, 0, side, side)},
			{[]string{"--shape", "plane", "--tiles", "2", "--camera", "0,0"}, image.Rect(side, 0, 2*side, side)},
		}
		for k, preset := range m.Presets {
			shots = append(shots, shot{[]string{"--preset", preset.Name}, image.Rect(0, 0, thumb, thumb).Add(image.Pt(2*side+k/2*thumb, k%2*thumb))})
		}
		for _, shot := range shots {
			if strip, err = shot.draw(s, m.name, strip); err != nil {
				return err
			}
		}
		sphere := imaging.Resize(imaging.Crop(strip, shots[0].place), thumb, thumb, imaging.Lanczos)
		sheet = imaging.Paste(sheet, sphere, image.Pt(i%columns*thumb, i/columns*thumb))
		if err := imaging.Save(strip, filepath.Join(s.pictures, m.name+".jpg"), imaging.JPEGQuality(82)); err != nil {
			return err
		}
	}
	return imaging.Save(sheet, filepath.Join(s.pictures, "all.jpg"), imaging.JPEGQuality(88))
}

var backdrop = color.Gray{Y: 0x26}

// shot is one view, and its place in a strip.
type shot struct {
	flags []string
	place image.Rectangle
}

func (h shot) draw(s *studio, name string, strip *image.NRGBA) (*image.NRGBA, error) {
	view := []string{"view", name + ".yaml", "-o", "view.png", "--size", fmt.Sprint(h.place.Dx()), "--samples", "3", "--map-size", "1024",
		"--zoom", "1.08", "--background", fmt.Sprintf("#%02x%02[1]x%02[1]x", backdrop.Y)}
	if err := s.texgraph(append(view, h.flags...)...); err != nil {
		return nil, err
	}
	m, err := imaging.Open(s.path("view.png"))
	if err != nil {
		return nil, err
	}
	return imaging.Paste(strip, m, h.place.Min), os.Remove(s.path("view.png"))
}
