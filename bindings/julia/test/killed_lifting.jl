# Lifts into the folder ARGS[1], and is killed as the third image arrives.
using Idealift

include("systems.jl")

const ARRIVED = Ref(0)
die(::Int64) = (ARRIVED[] += 1) == 3 && ccall(:raise, Cint, (Cint,), 9)
lift(tall_problem(); folder = ARGS[1], on_image = die)
