package render

// CarriedValues counts the values that steps store for later ones.
func (r *Renderer) CarriedValues() (count int) {
	for _, l := range r.levels {
		count += len(l.carries)
	}
	return count
}

// PassesByRuns names the nodes whose passes run once, and those that run for each slice.
func (r *Renderer) PassesByRuns() (once, sliced []string) {
	for i, l := range r.levels {
		for _, pass := range l.passes {
			if i < r.once {
				once = append(once, pass.Node)
			} else {
				sliced = append(sliced, pass.Node)
			}
		}
	}
	return once, sliced
}
