package network

var Applier = (*Network).applier
