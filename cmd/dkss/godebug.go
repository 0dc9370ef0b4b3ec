//go:build go1.25

// The module's go line would otherwise make the command ignore its container's limit on processors.
//go:debug containermaxprocs=1
//go:debug updatemaxprocs=1

package main
