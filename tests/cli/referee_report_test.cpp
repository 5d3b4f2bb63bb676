#include <sstream>

#include "peakwait/report/claims_report.hpp"
#include "peakwait/text/unicode.hpp"
#include "support/command.hpp"

namespace peakwait {
namespace {

/// A run that reached each documented verdict, without the work.
Verification as_the_manual_has_it(const std::vector<Claim>& claims) {
  Check passing;
  passing.printed.that("1", 1).equals("1", 1);
  Verification result;
  for (const Claim& claim : claims) {
    Tally tally;
    tally.record([&] { return passing; }, [] { return Label{}; });
    result.findings.push_back({claim, tally, documented(claim).verdict, documented(claim), true});
  }
  return result;
}

std::string page_of(const Verification& verification) {
  return verification_page(verification, "", "peakwait", "verify");
}

std::vector<std::string> reports_of(const Verification& verification) {
  return {to_text(verification, true), page_of(verification)};
}

std::set<std::string> ids_called(const std::string& name) {
  std::set<std::string> ids;
  for (const Claim& claim : claims_named(name)) ids.insert(claim.id);
  return ids;
}

TEST(RefereeReport, HasEachStatementOnceInThePapersOrder) {
  const Verification all = as_the_manual_has_it(all_claims());
  for (const auto& [report, before, after] :
       {std::tuple{to_text(all, false), "  ", "  "}, {page_of(all), "id=\"", "\""}}) {
    for (const Claim& claim : all_claims()) {
      const std::string mark = before + claim.id + after;
      EXPECT_NE(report.find(mark), std::string::npos) << mark;
      EXPECT_EQ(report.find(mark), report.rfind(mark)) << mark;
    }
    std::size_t last = 0;
    for (const std::string id : {"thm-1.5", "cor-1.6", "pseudocode", "lemma-3.3", "thm-4.2-revenue",
                                 "thm-4.2-printed", "conjecture", "eq-3", "long-tail", "closed-forms"}) {
      last = report.find(before + id + after, last);
      EXPECT_NE(last, std::string::npos) << id;
    }
  }
}

TEST(RefereeReport, IsFairToTheAuthors) {
  for (const std::string& report : reports_of(as_the_manual_has_it(all_claims()))) {
    EXPECT_THAT(report, HasSubstr("main results stand"));
    EXPECT_LT(report.find("Theorem 4.2 holds for Section 2"), report.find("fails for one"));
    EXPECT_THAT(report, Not(HasSubstr("none is known")));
  }
  for (const std::string& report : reports_of(verify(claims_named("Case 2c"), {}))) {
    EXPECT_THAT(report, HasSubstr("1 right as printed"));
    for (const char* blame : {" fails\n", " fails<", "\"fails\"", "wrong", "Repair", "Counterexample"})
      EXPECT_THAT(report, Not(HasSubstr(blame)));
  }
}

TEST(RefereeReport, OpensWithWhatToChangeAndFoldsTheRest) {
  const Verification all = as_the_manual_has_it(all_claims());
  const std::string page = page_of(all);
  const std::string opening = page.substr(0, page.find("</table>"));
  EXPECT_THAT(opening, HasSubstr("main results stand"));
  EXPECT_THAT(opening, Not(HasSubstr("long-tail")));
  for (const Statement& each : statements_of(all)) {
    EXPECT_EQ(opening.find("\"#" + each.id() + '"') != std::string::npos, each.fails()) << each.id();
    EXPECT_THAT(page, HasSubstr("id=\"" + each.id() + (each.fails() ? "\" open" : "\">")));
  }
}

TEST(RefereeReport, GradesEachFailureAndSaysWhatWasProved) {
  for (const auto& [id, row] : {std::pair{"opt-cases", "has a typo +repair proved"},
                                {"eq-1", "has a typo +repair proved"},
                                {"cor-1.6", "loosely put +repair proved"},
                                {"intro-wait", "loosely put +repair proved"},
                                {"discards-bounded", "right as we read it +proved"},
                                {"budget-allocation", "right as we read it +proved"},
                                {"budget-untruthful", "right as we read it +computed"},
                                {"per-run-ratio", "wrong as printed +failure proved"},
                                {"cor-a.3", "wrong as printed +failure computed"}}) {
    EXPECT_THAT(to_text(as_the_manual_has_it(claims_named(id)), false), testing::ContainsRegex(row));
  }
}

TEST(RefereeReport, BlamesOnlyTheLinkThatFails) {
  const Verification result = verify(claims_named("eq-4"), {});
  const std::vector<Witness> witnesses = result.findings.at(0).tally.witnesses();
  ASSERT_EQ(witnesses.size(), 1);
  EXPECT_THAT(witnesses[0].step.name(), HasSubstr("η·OPT/p ≥ η·x/((1/2 − γ)α)"));
  const std::string page = page_of(result);
  EXPECT_THAT(page, HasSubstr("<td>η·OPT/p &lt; η·x/((1/2 − γ)α)</td>"));
  EXPECT_THAT(page, HasSubstr("not the conclusion"));
}

TEST(RefereeReport, AnImpossibilityKeepsItsHypothesisOnPayments) {
  for (const char* id : {"cor-1.6", "no-constant-ratio"}) {
    Verification result = as_the_manual_has_it(claims_named(id));
    result.findings.at(0).documented.statement = "";
    EXPECT_THAT(page_of(result), HasSubstr("charges nobody above her bid")) << id;
  }
}

TEST(RefereeReport, SaysNoMoreThanTheRunFound) {
  Verification broken = as_the_manual_has_it(all_claims());
  broken.findings[0].verdict = Verdict::refuted;
  broken.findings[0].as_documented = false;
  const Verification one = as_the_manual_has_it(claims_named("Theorem 1.5"));
  const Verification given = verify_given(all_claims(), {bids("2,2")});
  for (const auto& [verification, said, unsaid] :
       {std::tuple{broken, "Something is broken", "Theorem 1.5 holds"},
        {one, "Theorem 1.5 holds", "Theorem 4.2"},
        {given, "not checked", "right as printed"}}) {
    for (const std::string& report : reports_of(verification)) {
      EXPECT_THAT(report, HasSubstr(said));
      EXPECT_THAT(report, Not(HasSubstr(unsaid)));
      EXPECT_THAT(report, Not(HasSubstr("main results stand")));
    }
  }
}

TEST(RefereeReport, ShowsASlipThatTheBidsRevealInOnlyOneModel) {
  for (const std::string& report : reports_of(verify_given(claims_named("(1)"), {bids("12,5,5")}))) {
    EXPECT_THAT(report, HasSubstr("1 typo"));
    EXPECT_THAT(report, HasSubstr("for whole copies, on bids 12,5x2"));
  }
}

TEST(VerifyCommand, DoesNotPassAClaimThatItDidNotCheck) {
  for (const std::string call :
       {"eq-3 --bids 2,2", "eq-3 --bids 10,1x100000", "case-2a --bids 2,2", "thm-1.5 --bids 0",
        "4.2 --bidders A=3@4;B=2 --supply 3", "quota --bids 1x1e9", "§2 --bids 1e12,1x3e12"}) {
    const Ran ran = run(words("verify --json --with-text --claim " + call));
    EXPECT_EQ(ran.status, 1) << call;
    EXPECT_EQ(ran.json()["incomplete"], true) << call;
    EXPECT_EQ(ran.json()["as_documented"], false) << call;
    EXPECT_THAT(ran.json()["text"].get<std::string>(), Not(HasSubstr("No verdict contradicts"))) << call;
  }
  for (const std::string& report : reports_of(verify_given(claims_named("eq-3"), {bids("2,2")}))) {
    EXPECT_THAT(report, HasSubstr("Incomplete"));
    EXPECT_THAT(report, Not(HasSubstr("broken")));
  }
  for (const std::string call : {"--bids 2,2", "--claim case --bids 12,5,5 --supply 3"})
    EXPECT_EQ(run(words("verify " + call)).status, 0) << call;
}

TEST(VerifyCommand, UsesTheDepthAndTheSeedOnGivenBids) {
  const auto checked = [](const std::string& call) {
    return run(words("verify --json --bids 3,1,1 --claim " + call)).json()["claims"][0]["checked"];
  };
  EXPECT_GT(checked("quota --depth full"), checked("quota"));
  EXPECT_NE(checked("closed-forms --seed 2"), checked("closed-forms"));
}

TEST(RefereeReport, FitsIn100Columns) {
  Verification all = as_the_manual_has_it(all_claims());
  all.evidence = {std::string(250, '7')};
  std::istringstream lines(to_text(all, true));
  for (std::string line; std::getline(lines, line);) {
    EXPECT_LE(display_width(line), 100) << line;
  }
  EXPECT_THAT(to_text(all, false), Not(HasSubstr("\n      "))) << "a row of the table was broken";
  EXPECT_THAT(to_text(all, false), HasSubstr("  instances\n")) << "its heading was broken";
}

TEST(ClaimNames, AreThePapersAsWellAsOurs) {
  for (const auto& [name, id] : {std::pair{"Lemma 3.3", "lemma-3.3"},
                                 {"lemma3.3", "lemma-3.3"},
                                 {"3.3", "lemma-3.3"},
                                 {"4.2", "thm-4.2"},
                                 {"Thm. 4.2", "thm-4.2"},
                                 {"Theorem 1.5", "thm-1.5"},
                                 {"case 1a", "case-1a"},
                                 {"1a", "case-1a"},
                                 {"(3)", "eq-3"},
                                 {"Equation (1)", "eq-1"},
                                 {"A.3", "cor-a.3"},
                                 {"Table 1", "table-1"},
                                 {"the pseudocode", "pseudocode"},
                                 {"Cases 1 and 2", "opt-cases"}}) {
    EXPECT_EQ(ids_called(name), ids_called(id)) << name;
  }
  EXPECT_TRUE(ids_called("§3").contains("table-1"));
  for (const Claim& claim : all_claims()) {
    EXPECT_EQ(ids_called(claim.id), std::set{claim.id});
    if (const Documented entry = documented(claim); entry.is_the_papers()) {
      EXPECT_TRUE(ids_called(entry.place).contains(claim.id)) << entry.place;
    }
  }
  expect_refused(words("verify --claim", {"Theorem 4.3"}), "the nearest is \"Theorem 4.2\"");
  expect_refused(words("verify --claim", {""}), "no claim");
}

}  // namespace
}  // namespace peakwait
