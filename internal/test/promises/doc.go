// Package promises has no code, only tests. They hold the project to two promises:
//
//   - A program written against a release keeps working: its exported Go API
//     (api_test.go), and its flags, exit statuses and JSON (command_test.go).
//   - A file that a release wrote opens whole, with the same answer and none of
//     the old marks (files_test.go).
//
// Each folder testdata/release-* is a record of one release, and never changes.
// To add one, run this in the checkout that is being released, and commit the result:
//
//	go test ./internal/test/promises -run TestFreeze -freeze=release-4
//
// With -from=DIR it records another checkout. The first three are commits 4ff2c21,
// fe93e99 and 2c321a9. The networks that a new record is made from are in testdata/sources.
package promises
