-- The twin of start.ja.
print("x = 1")
