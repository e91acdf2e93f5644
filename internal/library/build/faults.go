package build

import (
	"encoding/json"
	"io"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/library/cache"
)

// fault is the warning of a NaN, without the name and the place of what it is put down to. So it
// holds for any graph that computes the same values in the same steps.
type fault struct {
	Suspect int    `json:"suspect"` // among the program's
	Before  string `json:"before"`  // the message, on either side of the suspect's name
	After   string `json:"after"`
	Fix     string `json:"fix"`
}

// suspects returns a batch's, and the key of its faults.
func (v *batch) suspects() ([]compile.Suspect, cache.Key) {
	suspects, digest := v.plan.Program.Suspects()
	parts := []any{"faults", digest}
	for i, f := range v.plan.Files {
		parts = append(parts, v.files[i].Key, f.Output)
	}
	return suspects, cacheKey(parts...)
}

// keepFaults stores nothing unless it can place every fault.
func (s *shelf) keepFaults(v *batch) {
	suspects, key := v.suspects()
	var faults []fault
	for _, w := range v.faults {
		i := slices.IndexFunc(suspects, func(s compile.Suspect) bool { return s.Pos == w.Pos && strings.Contains(w.Message, s.What) })
		if i < 0 {
			return
		}
		before, after, _ := strings.Cut(w.Message, suspects[i].What)
		faults = append(faults, fault{i, before, after, w.Fix})
	}
	note, _ := json.Marshal(faults) // they hold nothing that JSON cannot
	s.Put(key, note, strings.NewReader(""), 0)
}

// recallFaults returns a batch's faults with its own names and places, or nil if they are not known.
func (s *shelf) recallFaults(v *batch) (warnings diag.List) {
	suspects, key := v.suspects()
	var faults []fault
	if note, found := s.Get(key, io.Discard); !found || json.Unmarshal(note, &faults) != nil {
		return nil
	}
	for _, f := range faults {
		if f.Suspect < 0 || f.Suspect >= len(suspects) {
			return nil
		}
		suspect := suspects[f.Suspect]
		warnings.Add(diag.Warnf(suspect.Pos, "%s%s%s", f.Before, suspect.What, f.After).WithFix("%s", f.Fix))
	}
	return warnings
}
