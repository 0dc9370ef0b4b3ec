package main

import (
	"os"
	"strconv"
)

func knob(s string) int { n, _ := strconv.Atoi(os.Getenv(s)); return n }
