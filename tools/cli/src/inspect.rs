//! What `explain` and `audit` share: a traced derivation, from sources or from someone else's certificate.

use std::path::Path;

use bumpalo::Bump;
use signet_audit::Audit;
use signet_certs::Certificate;
use signet_common::Session;
use signet_kernel::syntax::Step;
use signet_print::Derivation;
use signet_verify::Failure;

use crate::driver::{Driver, Need, leak};
use crate::front_end::Language;
use crate::output::{self, Outcome};

pub struct Inspection {
    pub audit: &'static Audit<'static>,
    /// What the front end read, unless the input was a certificate.
    pub session: Option<&'static Session<'static>>,
    /// Whether the kernel accepted it. A refusal has been reported.
    pub verdict: Outcome,
}

impl Driver {
    /// Traces the program. The sources of a certificate are read from `folder`, if one is given.
    pub fn inspect(&mut self, folder: Option<&Path>) -> Outcome<Inspection> {
        let (certificate, texts, session) = match self.language {
            Language::Certificate => {
                let certificate = self.open()?;
                let texts = self.texts(&certificate, folder)?;
                (certificate, texts, None)
            }
            _ if folder.is_some() => {
                return Err(output::usage("--sources goes with a certificate, not with sources"));
            }
            language => {
                // IL that the kernel refuses is worth a look too.
                let (certificate, session) = if language == Language::Il {
                    self.open_il().map(|(certificate, session)| (certificate, Some(session)))?
                } else {
                    let mut program = self.load(Need::Sources)?;
                    program.locate(&self.inputs);
                    (program.certificate, program.session)
                };
                let files = session.into_iter().flat_map(|session| session.sources.files());
                (certificate, files.map(|file| Some(&*file.text)).collect(), session)
            }
        };
        let derivation = Derivation::trace(certificate, self.inputs.limits.kernel(), leak(Bump::new()));
        let verdict = derivation.verdict.as_ref().map(drop).map_err(|&rejection| {
            if let Some(session) = session {
                // The derivation goes on from the claim with the libraries' entries.
                let steps =
                    derivation.certificate.steps.split_inclusive(|step| matches!(step, Step::Claim(..)));
                let own = steps.take(1).flatten().copied().collect();
                return self.refused(session, &Certificate::new(session.symbols.table(), own), rejection);
            }
            let mut failure = Failure::rejected(self.path(), &derivation.certificate, rejection);
            failure.details = derivation.complaint().join("\n");
            self.inputs.messages().failure(&failure)
        });
        let audit = leak(Audit::new(derivation, texts, session.is_none()));
        self.timings.lap("trace the kernel");
        Ok(Inspection { audit, session, verdict })
    }

    fn texts(&self, certificate: &Certificate, folder: Option<&Path>) -> Outcome<Vec<Option<&'static str>>> {
        let Some(folder) = folder else { return Ok(vec![None; certificate.sources.len()]) };
        let texts =
            signet_verify::read_sources(self.path(), certificate, folder, self.inputs.limits.max_file_size);
        let texts = texts.map_err(|failure| self.inputs.messages().failure(&failure))?;
        Ok(texts.into_iter().map(|text| Some(&**leak(text?))).collect())
    }
}
