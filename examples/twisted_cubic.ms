x, y, z, w
32003
# Two quadrics that meet in the twisted cubic and in the line x = y = 0.
x*z - y^2,
x*w - y*z,
# Saturating by the last polynomial removes the line.
x
