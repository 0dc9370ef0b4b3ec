package dkss

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"math/big"
	"testing"
)

func TestEachTypeReadsTheOther(t *testing.T) {
	type ours struct{ A, Zero, Nil *Nat }
	type theirs struct{ A, Zero, Nil *big.Int }
	x := random.bits(newRand(1), 5000)
	for name, carry := range map[string]func(from, to any) error{
		"JSON": func(from, to any) error {
			data, _ := json.Marshal(from)
			return json.Unmarshal(data, to)
		},
		"gob": func(from, to any) error {
			var stream bytes.Buffer
			_ = gob.NewEncoder(&stream).Encode(from)
			return gob.NewDecoder(&stream).Decode(to)
		},
	} {
		var there theirs
		var back ours
		if err := carry(ours{x, new(Nat), nil}, &there); err != nil || there.A.Cmp(x.Big()) != 0 || there.Zero.Sign() != 0 || there.Nil != nil {
			t.Errorf("%s: big.Int does not read a Nat (%v)", name, err)
		}
		if err := carry(there, &back); err != nil || back.A.Cmp(x) != 0 || back.Zero.BitLen() != 0 || back.Nil != nil {
			t.Errorf("%s: Nat does not read a big.Int (%v)", name, err)
		}
	}
}

// What is stored with these bytes must open in every release.
func TestStoredForms(t *testing.T) {
	x, _ := new(Nat).SetString("0x1_0000_0000_0000_0102", 0)
	for want, codec := range map[string]struct {
		encode func(*Nat) ([]byte, error)
		decode func(*Nat, []byte) error
	}{
		"\x02\x01\x00\x00\x00\x00\x00\x00\x01\x02": {(*Nat).GobEncode, (*Nat).GobDecode},
		"18446744073709551874":                     {(*Nat).MarshalText, (*Nat).UnmarshalText},
	} {
		z := new(Nat)
		if got, err := codec.encode(x); err != nil || string(got) != want || codec.decode(z, []byte(want)) != nil || z.Cmp(x) != 0 {
			t.Errorf("wrote %q, want %q, and read %v", got, want, z)
		}
	}
}
