# Rings, ideals and problems travel to another process as the data that makes them anew.

using Serialization: AbstractSerializer, deserialize, serialize, serialize_type

contents(ring::Ring) = description(ring)
contents(ideal::Ideal) = (ring(ideal), flat_terms(ideal), is_basis(ideal))
contents(problem::Problem) = problem.recipe
contents(owner::Owner) = throw(ArgumentError("a $(nameof(typeof(owner))) cannot be serialized"))

function Serialization.serialize(s::AbstractSerializer, owner::Owner)
    data = contents(owner)
    serialize_type(s, typeof(owner))
    serialize(s, data)
end

function Serialization.deserialize(s::AbstractSerializer, ::Type{Ring})
    names, field, order = deserialize(s)
    return Ring(names; field = string(field), order = order)
end

function Serialization.deserialize(s::AbstractSerializer, ::Type{Ideal})
    ring, flat, basis = deserialize(s)
    ideal = Ideal(ring, flat...)
    return basis ? assume_basis(ideal) : ideal
end

Serialization.deserialize(s::AbstractSerializer, ::Type{Problem}) = Problem(deserialize(s))
