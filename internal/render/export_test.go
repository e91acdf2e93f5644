package render

// CarriedValues counts the values that steps store for later ones.
func (r *Renderer) CarriedValues() (count int) {
	for _, l := range r.levels {
		count += len(l.carries)
	}
	return count
}
