package lease

// For the tests, which import this package through locktest.
var Machine, RenewEvery = &machine, &renewEvery

func (l *Lease) Scope() string { return l.scope }
