//go:build !flint

package main

import "math/big"

func flintPeer() []peer { return nil }

func flintEuclid(a, b, bound *big.Int) []contender { return nil }
