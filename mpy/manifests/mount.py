# Freezes one part, and those that it needs. Written by skypoint_tools.generate.package.
# ruff: noqa: F821
include("core.py")
package("skypoint/_gadget", base_path="..")
package("skypoint/mount", base_path="..")
