package build

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"
	"sync"

	"github.com/texgraph/texgraph/internal/library/cache"
)

// shelf is a build's use of a cache. It keeps pictures, whose bytes hold no name. Material files do
// hold names and cost no rendering, so each build writes its own.
type shelf struct {
	*cache.Store

	mu     sync.Mutex
	claims map[string]chan struct{} // by key; closed once the batch that renders it has ended
}

func openShelf(o Options) *shelf {
	return &shelf{Store: cache.Open(cache.Options{Dir: o.Cache, Limit: o.CacheSize, ReadOnly: o.DryRun}), claims: map[string]chan struct{}{}}
}

// cacheKey takes in checksRevision, since an entry answers for warnings too.
func cacheKey(parts ...any) cache.Key {
	return sha256.Sum256(fmt.Appendln(nil, checksRevision, keyOf(parts...)))
}

func (p *picture) cacheKey() cache.Key { return cacheKey("picture", p.Key) }

// take gives a batch what the cache has. It first waits for other batches that are rendering any of
// the rest, and then has them wait in turn, until release. No batch waits while it is waited for.
func (s *shelf) take(ctx context.Context, v *batch) (release func(), err error) {
	own, awaited := make(chan struct{}), map[chan struct{}]bool{}
	for {
		s.fetch(v)
		rival := s.claim(v.missing(), own, awaited)
		if rival == nil {
			return func() { close(own) }, nil
		}
		select {
		case <-rival:
			awaited[rival] = true
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

// claim takes all the keys that nobody has taken, unless it returns a rival who is yet to be awaited.
func (s *shelf) claim(pictures []*picture, own chan struct{}, awaited map[chan struct{}]bool) (rival chan struct{}) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, p := range pictures {
		if rival = s.claims[p.Key]; rival != nil && !awaited[rival] {
			return rival
		}
	}
	for _, p := range pictures {
		if s.claims[p.Key] == nil {
			s.claims[p.Key] = own
		}
	}
	return nil
}

// fetch gives a batch those of its missing pictures that the cache has, with their warnings.
func (s *shelf) fetch(v *batch) {
	for _, p := range v.missing() {
		p.facts = s.get(p)
	}
	isSuspect := func(p *picture) bool { return p.facts != nil && p.facts.Suspect }
	if v.judges && v.faults == nil && slices.ContainsFunc(v.pictures, isSuspect) {
		v.faults = s.recallFaults(v)
	}
	for _, p := range v.pictures {
		if v.judges && v.faults == nil && isSuspect(p) {
			p.facts = nil // only rendering can tell whose the fault is
		}
		p.cached = p.facts != nil
	}
	if len(v.missing()) == 0 && slices.ContainsFunc(v.pictures, func(p *picture) bool { return isDue(*p.product) }) {
		for i := len(v.plan.Files); i < len(v.files); i++ {
			v.files[i].cached = true
		}
	}
}

// get copies a picture to its file, if it has one. That is a copy, so no edit to it reaches the cache.
func (s *shelf) get(p *picture) (found *facts) {
	w := io.Discard
	if p.file != "" {
		file, err := os.Create(p.file)
		if err != nil {
			return nil // and rendering will say why
		}
		defer func() {
			if file.Close() != nil || found == nil {
				found, _ = nil, os.Remove(p.file)
			}
		}()
		w = file
	}
	if note, ok := s.Get(p.cacheKey(), w); !ok || json.Unmarshal(note, &found) != nil {
		return nil
	}
	return found
}

// put stores a picture that has been rendered.
func (s *shelf) put(p *picture) {
	note, err := json.Marshal(p.facts)
	if err != nil {
		return // an infinite peak, which JSON cannot hold
	}
	file, err := os.Open(p.file)
	if err != nil {
		return // and finish will say why
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil {
		s.Put(p.cacheKey(), note, file, info.Size())
	}
}
