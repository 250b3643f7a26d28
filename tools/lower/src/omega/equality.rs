//! Equality of types up to beta and projection, by weak head reduction. It needs no kinds, and has no eta.

use super::kinding::Checker;
use super::types::{Binder, Kind, Labelled, Node, Type};
use crate::Result;
use crate::intern::lookup;

impl<'a> Checker<'_, 'a> {
    /// The body of a binder at an argument.
    pub fn instance(&mut self, body: Type, arg: Type) -> Type {
        *self.instances.entry((body, arg)).or_insert_with(|| self.types.open(body, arg))
    }

    /// The outermost form of a type, once it is in weak head normal form.
    pub fn head(&mut self, ty: Type) -> Result<Node<'a>> {
        self.reduce(ty).map(|reduced| self.types.node(reduced))
    }

    pub fn reduce(&mut self, ty: Type) -> Result<Type> {
        let node = self.types.node(ty);
        let (Node::App(operand, _) | Node::Dot(operand, _)) = node else { return Ok(ty) };
        if let Some(&reduced) = self.reduced.get(&ty) {
            return Ok(reduced);
        }
        self.types.descend()?;
        let operand = self.reduce(operand)?;
        let reduced = match (node, self.types.node(operand)) {
            (Node::App(_, arg), Node::Bind(Binder::Lam, _, body)) => {
                let body = self.instance(body, arg);
                self.reduce(body)?
            }
            (Node::Dot(_, label), Node::Fields(Labelled::Record, fields))
                if let Some(field) = lookup(fields, label) =>
            {
                self.reduce(field)?
            }
            _ => self.eliminate(node, operand),
        };
        self.types.ascend();
        self.reduced.insert(ty, reduced);
        Ok(reduced)
    }

    /// An application or a projection, with another operand.
    fn eliminate(&mut self, elimination: Node<'a>, operand: Type) -> Type {
        match elimination {
            Node::App(_, arg) => self.types.make(Node::App(operand, arg)),
            Node::Dot(_, label) => self.types.make(Node::Dot(operand, label)),
            _ => operand,
        }
    }

    /// Unrolls the fixed point at the head of a reduced type, if there is one.
    pub fn unroll(&mut self, ty: Type) -> Option<Type> {
        match self.types.node(ty) {
            Node::Bind(Binder::Mu, _, body) => Some(self.instance(body, ty)),
            node @ (Node::App(operand, _) | Node::Dot(operand, _)) => {
                self.unroll(operand).map(|operand| self.eliminate(node, operand))
            }
            _ => None,
        }
    }

    pub fn equal(&mut self, a: Type, b: Type) -> Result<bool> {
        if a == b {
            return Ok(true);
        }
        if let Some(&equal) = self.compared.get(&(a, b)) {
            return Ok(equal);
        }
        self.types.descend()?;
        let equal = self.same_call(a, b)? || {
            let (a, b) = (self.reduce(a)?, self.reduce(b)?);
            a == b || self.equal_heads(a, b)?
        };
        self.types.ascend();
        self.compared.insert((a, b), equal);
        Ok(equal)
    }

    /// One function at equal arguments. This compares two instances of a signature without expanding it.
    fn same_call(&mut self, a: Type, b: Type) -> Result<bool> {
        match (self.types.node(a), self.types.node(b)) {
            (Node::App(f, a), Node::App(g, b)) => Ok((f == g || self.same_call(f, g)?) && self.equal(a, b)?),
            _ => Ok(false),
        }
    }

    fn equal_heads(&mut self, a: Type, b: Type) -> Result<bool> {
        match (self.types.node(a), self.types.node(b)) {
            (Node::Bind(x, k, a), Node::Bind(y, l, b)) if x == y && k == l => {
                let arg = self.unknown(k);
                let (a, b) = (self.types.open(a, arg), self.types.open(b, arg));
                self.equal(a, b)
            }
            (a, b) if same_former(a, b) => {
                for (a, b) in a.children().zip(b.children()) {
                    if !self.equal(a, b)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    fn unknown(&mut self, kind: Kind) -> Type {
        let var = self.types.variable("", kind);
        self.types.make(Node::Free(var))
    }
}

fn same_former(a: Node, b: Node) -> bool {
    match (a, b) {
        (Node::Arrow(a, ..), Node::Arrow(b, ..)) => a == b,
        (Node::Ref(_), Node::Ref(_)) | (Node::Tag(..), Node::Tag(..)) | (Node::App(..), Node::App(..)) => {
            true
        }
        (Node::Dot(_, a), Node::Dot(_, b)) => a == b,
        (Node::Fields(x, a), Node::Fields(y, b)) => x == y && a.iter().map(|f| f.0).eq(b.iter().map(|f| f.0)),
        _ => false,
    }
}
