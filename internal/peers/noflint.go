//go:build !flint

package main

func flintPeer() []peer { return nil }
