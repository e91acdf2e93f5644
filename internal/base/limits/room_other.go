//go:build !linux

package limits

func room() int64 { return Unlimited }
