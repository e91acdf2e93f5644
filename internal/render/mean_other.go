//go:build !amd64

package render

func addWide([]float64, []float32) int { return 0 }

func sumWide([]float64, *[held][]float32) int { return 0 }

func divideWide([]float32, []float64, float64) int { return 0 }

func normaliseWide(*[3][]float32, *[3][]float64) int { return 0 }
