"""Small files that keep a half-installed program or library from running.

Source is imported in place of bytecode, so one small .py file stops whatever has its name. Each is
short enough to be kept in its folder's own block, so it can be written to a full flash.
"""

_WORDS = "skypoint: a deploy was cut short, so run skypoint deploy again"

# For a file that the board starts. `SystemExit` would restart the board for ever.
SAYS_SO = f'print("{_WORDS}")\n'.encode()
# For a module, as whatever imports it must not go on.
RAISES = f'raise RuntimeError("{_WORDS}")\n'.encode()
