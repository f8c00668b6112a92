# Freezes one part, and those that it needs. Written by skypoint_tools.generate.package.
# ruff: noqa: F821
package("skypoint", files=["__init__.py"], base_path="..")
package("skypoint/_shared", base_path="..")
package("skypoint/almanac", base_path="..")
package("skypoint/bodies", base_path="..")
package("skypoint/clock", base_path="..")
package("skypoint/corrections", base_path="..")
package("skypoint/frames", base_path="..")
package("skypoint/geometry", base_path="..")
package("skypoint/sky", base_path="..")
