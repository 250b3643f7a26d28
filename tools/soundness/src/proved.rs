//! Compares the Rust checker for System F-omega with the one that is extracted from the Coq proof.

use std::io;
use std::process::{Command, Stdio};

use bumpalo::Bump;
use signet_certs::Certificate;
use signet_kernel::Limits;
use signet_lower::Failure;

use crate::lab::{Lab, Verdict};
use crate::programs::any_program;
use crate::tape::Dice;

/// How many forgeries are made of one program, and how many choices each may make.
const FORGERIES: usize = 6;
const CHOICES: usize = 16;

/// The two checkers give the same verdict on a lowered program, and on forgeries of it.
pub(crate) fn same_verdicts(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    if lab.proved.is_none() {
        return Ok(());
    }
    let (choices, arena) = ([(); FORGERIES].map(|()| dice.split_off(CHOICES)), Bump::new());
    let certificate = lab.accept(&any_program(dice), &arena)?;
    lab.prove(&certificate)?;
    for mut dice in choices {
        let forged = signet_lower::forge(&certificate, Limits::default(), &mut |bound| dice.below(bound));
        let Ok(signet_lower::Forgery { sexp, verdict }) = forged else { return Ok(()) };
        match (verdict, lab.refusal_of(&sexp)?) {
            (Ok(()), None) => lab.count("forgeries were accepted by both checkers"),
            (Err(Failure::IllTyped(_)), Some(_)) => lab.count("forgeries were refused by both checkers"),
            (Ok(()), Some(why)) => {
                return lab.disagreement("only the proved checker refuses a forgery", &why, &sexp);
            }
            (Err(Failure::IllTyped(why)), None) => {
                return lab.disagreement("only the Rust checker refuses a forgery", &why, &sexp);
            }
            (Err(_), _) => lab.count("forgeries outgrew the limits"),
        }
    }
    Ok(())
}

impl Lab {
    /// Requires that the proved checker, if there is one, accepts what the certificate lowers to.
    pub(crate) fn prove(&mut self, certificate: &Certificate) -> Verdict {
        if self.proved.is_none() {
            return Ok(());
        }
        let sexp = match signet_lower::lower_to_sexp(certificate, Limits::default()) {
            Ok(sexp) => sexp,
            Err(Failure::NotMl) => return Ok(()),
            Err(failure) => return Err(self.violation("a certified program does not lower", failure)),
        };
        if let Some(why) = self.refusal_of(&sexp)? {
            return Err(self.violation("the proved checker refuses a certified program", why));
        }
        self.count("accepted by the proved checker");
        Ok(())
    }

    fn disagreement(&mut self, kind: &str, why: &str, sexp: &str) -> Verdict {
        self.exhibit(sexp, "sexp");
        Err(self.violation(kind, why))
    }

    /// Why the proved checker refuses a program, if it does.
    fn refusal_of(&mut self, sexp: &str) -> Verdict<Option<String>> {
        let (file, checker) = (self.write("case.sexp", sexp)?, self.proved.clone().unwrap_or_default());
        let ran = Command::new(&checker).arg(file).stdin(Stdio::null()).output();
        let verdict = ran.and_then(|output| match output.status.code() {
            Some(0) => Ok(None),
            Some(1) => Ok(Some(String::from_utf8_lossy(&output.stderr).trim_end().to_owned())),
            _ => Err(io::Error::other(format!("it ended with {}", output.status))),
        });
        let context = |error| io::Error::other(format!("cannot run {}: {error}", checker.display()));
        self.or_trouble(verdict.map_err(context))
    }
}
