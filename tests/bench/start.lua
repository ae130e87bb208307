print("x = 1")
