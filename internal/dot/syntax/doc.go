// Package syntax reads DOT into gographviz's syntax tree, and prints such a tree.
//
// [Parse] splits text into tokens by Graphviz's own rules, and gives a [File] for
// each graph. The tree keeps every ID as it was written, quotes and all: [Value]
// reads one and [Quote] writes one. It also keeps the comments, as [Comment]
// statements, and [Print] puts them back.
//
// A tree is never changed once it is built, and trees share their parts freely.
// To change one, build another, as [MapStmts] does.
package syntax
