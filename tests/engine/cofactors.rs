//! Cofactors by their identities and degrees, and the check of a basis against the textbook.

use idealift::{Certainty, Coefficient, Context, Ideal, Order};
use rand::Rng;

use super::catalogue::dense_system;
use super::reference::Reference;
use super::systems::{
    awkward, cyclic, for_seeds, parse, random_order, ring, seeded, sparse, texts,
};

/// For each row of cofactors, their combination of the generators, and the row's last polynomial.
fn combinations(ideal: &Ideal, rows: &Ideal) -> [Vec<String>; 2] {
    let (generators, rows) = (texts(ideal), texts(rows));
    assert_eq!(rows.len() % (ideal.len() + 1), 0);
    let sum = |row: &[String]| {
        row.iter().zip(&generators).fold("0".to_owned(), |sum, (q, g)| format!("{sum}+{q}*{g}"))
    };
    let rows = rows.chunks(ideal.len() + 1);
    [rows.clone().map(sum).collect(), rows.map(|row| row[ideal.len()].clone()).collect()]
}

#[track_caller]
fn checked_cofactors(context: &Context, ideal: &Ideal, polys: &Ideal) -> Ideal {
    let rows = ideal.cofactors(context, polys).unwrap();
    let [sums, remainders] = combinations(ideal, &rows);
    let totals = Vec::from_iter(sums.iter().zip(&remainders).map(|(sum, r)| format!("{sum}+{r}")));
    assert_eq!(parse(ideal.ring(), &totals.join(",")), *polys, "{ideal}");
    assert_eq!(
        parse(ideal.ring(), &remainders.join(",")),
        ideal.normal_forms(context, polys).unwrap()
    );
    rows
}

#[track_caller]
fn checked_matrix(context: &Context, ideal: &Ideal, order: &Order) -> Ideal {
    let rows = ideal.basis_cofactors(context, order).unwrap();
    let basis = ideal.groebner_basis_with(context, order, Default::default()).unwrap();
    for list in combinations(ideal, &rows) {
        assert_eq!(parse(rows.ring(), &list.join(",")), basis, "{ideal}");
    }
    rows
}

#[test]
fn identities_hold_under_any_order_and_for_any_list() {
    for_seeds(48, |context, random, prime| {
        let characteristic = if prime == 251 { 0 } else { prime };
        let (count, order) = (random.random_range(0..4), random_order(random, 3));
        let ring = ring(3, characteristic, random_order(random, 3));
        let mut generators = awkward(random, 3, count);
        let member = generators
            .iter()
            .fold("0".to_owned(), |sum, g| format!("{sum}+{g}*{}", sparse(random, 3, 2, 2)));
        generators.extend(generators.first().cloned().filter(|_| random.random()));
        generators.extend(random.random::<bool>().then(|| "0".to_owned()));
        let ideal = parse(&ring, &generators.join(","));
        let polys = parse(&ring, &format!("{member}, 0, {}, 1, {member}", sparse(random, 3, 5, 4)));
        let basis = ideal.groebner_basis(context).unwrap();
        let declared = basis.sum(context, &ideal).unwrap().assume_groebner_basis();
        for ideal in [&ideal, &declared] {
            let found =
                [checked_cofactors(context, ideal, &polys), checked_matrix(context, ideal, &order)];
            if characteristic == 0 {
                assert!(found.iter().all(|rows| rows.certainty() == ideal.certainty()));
            }
        }
    });
}

#[test]
fn wide_matrices_give_one_answer_whatever_the_seed_and_the_threads() {
    let dense = parse(&ring(6, 3, Order::Grevlex), &dense_system(6, 6, 2));
    for ideal in [cyclic(5, 32003), cyclic(5, (1 << 61) - 1), dense] {
        let (powers, mut other) = (parse(ideal.ring(), "x4^9, (x0+x3)^4"), seeded(2));
        other.set_threads(2).unwrap();
        assert_eq!(
            checked_cofactors(&seeded(1), &ideal, &powers),
            ideal.cofactors(&other, &powers).unwrap()
        );
        checked_matrix(&other, &ideal, &Order::Grevlex);
    }
}

/// In one more variable, each polynomial to its own degree, or to the one given.
fn homogenized(ideal: &Ideal, degree: Option<u32>) -> Ideal {
    let wider =
        ring(ideal.ring().variables().len() + 1, ideal.ring().characteristic(), Order::Grevlex);
    let built = Ideal::build(&Context::new(), &wider, |builder| {
        for (poly, own) in ideal.polynomials().zip(degrees(ideal)) {
            for (coefficient, monomial) in poly.terms() {
                let Coefficient::Residue(value) = coefficient else { unreachable!() };
                let power = degree.or(own).unwrap() - monomial.iter().sum::<u32>();
                builder.term(value as i64, &[monomial, &[power]].concat())?;
            }
            builder.end_polynomial()?;
        }
        Ok(())
    });
    built.unwrap()
}

fn degrees(ideal: &Ideal) -> Vec<Option<u32>> {
    ideal.polynomials().map(|poly| poly.terms().map(|term| term.1.iter().sum()).max()).collect()
}

#[test]
fn no_lower_degree_would_do() {
    let mut raised = 0;
    for_seeds(24, |context, random, prime| {
        let ideal = parse(&ring(3, prime, Order::Grevlex), &awkward(random, 3, 3).join(","));
        let rows = ideal.basis_cofactors(context, &Order::Grevlex).unwrap();
        for (index, row) in degrees(&rows).chunks(4).enumerate() {
            let top = row.iter().zip(degrees(&ideal)).filter_map(|(&q, g)| Some(q? + g?)).max();
            if top > row[3] {
                let element = rows.slice(context, 4 * index + 3..4 * index + 4).unwrap();
                let lower = homogenized(&element, top.map(|top| top - 1));
                assert_eq!(homogenized(&ideal, None).contains(context, &lower).unwrap(), [false]);
                raised += 1;
            }
        }
    });
    assert!(raised > 20);
}

#[test]
fn a_certificate_is_proved_and_may_have_a_high_degree() {
    let context = seeded(1);
    for characteristic in [0, 2, 32003] {
        let ring = ring(2, characteristic, Order::Grevlex);
        for text in ["x0^100000, x0^100000-1", "x0^70, x0*x1-1", "x0^5-x1, x1^5, 3*x0*x1^4-1", "5"]
        {
            let rows = checked_cofactors(&context, &parse(&ring, text), &parse(&ring, "1"));
            assert_eq!(rows.certainty(), Certainty::Proved);
        }
    }
}

#[test]
fn the_check_of_a_basis_agrees_with_the_textbook() {
    let mut seen = [0, 0];
    for_seeds(64, |context, random, prime| {
        let ring = ring(3, prime, random_order(random, 3));
        let basis = parse(&ring, &awkward(random, 3, 3).join(",")).groebner_basis(context).unwrap();
        let mut polys = texts(&basis);
        if polys.is_empty() || basis.polynomials().any(|poly| poly.terms().len() > 40) {
            return;
        }
        let index = random.random_range(0..polys.len());
        match random.random_range(0..4) {
            0 => drop(polys.remove(index)),
            1 => polys.push(format!("{}*x1", polys[index])),
            2 => polys.push(format!("{}*x1+1", polys[index])),
            _ => polys.push(polys[index].clone()),
        }
        let expected = Reference::new(&ring).is_basis(&parse(&ring, &polys.join(",")));
        polys.push("0".to_owned());
        let list = parse(&ring, &polys.join(",")).assume_groebner_basis();
        assert_eq!(list.check_basis(context).unwrap(), expected, "{list}");
        seen[usize::from(expected)] += 1;
    });
    assert!(seen.iter().all(|&count| count > 10));
}

#[test]
fn one_wrong_coefficient_is_no_basis() {
    for (characteristic, certify) in
        [(0, false), (0, true), (2, false), (32003, false), (32003, true)]
    {
        let (mut context, variables) =
            (seeded(characteristic), if characteristic == 0 { 4 } else { 6 });
        let ring = ring(variables, characteristic, Order::Grevlex);
        let basis =
            parse(&ring, &dense_system(variables, variables, 2)).groebner_basis(&context).unwrap();
        context.set_certify(certify);
        assert!(basis.check_basis(&context).unwrap());
        let spoiled = parse(&ring, &format!("{basis}+1"));
        assert!(!spoiled.check_basis(&context).unwrap());
        for text in ["", "0", "x0, 7, x1-1"] {
            assert!(parse(&ring, text).check_basis(&context).unwrap());
        }
    }
}
