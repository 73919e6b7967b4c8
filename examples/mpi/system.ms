# Eight points, whose coordinates take some dozens of primes to find.
x,y,z
0
1234567*x^2 + 7654321*y*z - 1111111*z + 31,
2345678*y^2 - 8765432*x*z + 2222221*x - 37,
3456789*z^2 + 9876543*x*y - 3333331*y + 41
