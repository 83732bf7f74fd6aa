// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/wlan/error-ranges.h"
#include "../../model/floor-plan/calibrated-plan.h"
#include "../../model/propagation/position-check.h"
#include "../../model/support/text-file.h"
#include "calibration/correction-fit.h"
#include "calibration/linear-fit.h"
#include "calibration/scatter-plot.h"
#include "calibration/scores.h"
#include "calibration/traced-survey.h"
#include "calibration/wild-readings.h"
#include "calibration/workbook.h"
#include "commands.h"
#include "model-options.h"

#include "ns3/floor-plan-file.h"
#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <cmath>
#include <iostream>
#include <iterator>
#include <unistd.h>
#include <utility>

namespace ns3::indoorchannel
{

namespace
{

/// \return the plan's parameters, without those that --fix names
Parameters
ChooseParameters(const Arguments& arguments, const FloorPlan& plan, double frequency)
{
    Parameters parameters = ListPlanParameters(plan, frequency);
    std::vector<std::string> owners{"materials", "survey_correction"};
    for (const auto& parameter : parameters)
    {
        owners.push_back(parameter.owner);
    }
    for (const Argument& fix : arguments.GetAll("fix"))
    {
        if (std::find(owners.begin(), owners.end(), fix.text) == owners.end())
        {
            fix.Fail(Quote(fix.text) +
                     " is not clutter_loss, fittings, materials, survey_correction or a dielectric "
                     "that the plan uses" +
                     SuggestName(fix.text, owners));
        }
        const auto fixed = [&](const PlanParameter& p) {
            // These two names together keep the whole plan as it is.
            const bool isClutter = p.owner == "clutter_loss" || p.owner == "fittings";
            return p.owner == fix.text || fix.text == (isClutter ? "clutter_loss" : "materials");
        };
        parameters.erase(std::remove_if(parameters.begin(), parameters.end(), fixed),
                         parameters.end());
    }
    return parameters;
}

Survey
ReadSurvey(const Arguments& arguments, const IndoorLink& blank)
{
    const auto findNumber = [&](const std::string& name) {
        const auto argument = arguments.Find(name);
        return argument ? std::optional(argument->AsNumber()) : std::nullopt;
    };
    SurveyLayout layout{{}, findNumber("height"), findNumber("not-heard")};
    if (const auto sheet = arguments.Find("senders-sheet"); sheet || arguments.Find("senders"))
    {
        layout.senders =
            ReadSheets(arguments.Get("senders", arguments.Get("survey").text).text, sheet);
    }
    const auto sheets = ReadSheets(arguments.Get("survey").text, arguments.Find("sheet"));
    const double cell = std::max(arguments.Get("merge", "0.001").AsPositive(), 1e-6);
    Survey survey = MakeSurvey(ReadSurveyTable(sheets, layout, PrintWarning), blank, cell);
    survey.noiseFloor = findNumber("noise-floor").value_or(-HUGE_VAL);
    if (survey.noiseFloor >= 0)
    {
        arguments.Get("noise-floor").Fail("must be in dBm with its minus sign, such as -95");
    }
    if (const Argument unheard = arguments.Get("unheard", "0"); unheard.AsBool())
    {
        if (!std::isfinite(survey.noiseFloor))
        {
            unheard.Fail("needs --noise-floor: the level below which senders start to go missing");
        }
        AddUnheard(survey, cell);
    }
    return survey;
}

void
CheckPlacement(const Survey& survey, const SiteSpecificPropagationLossModel& model)
{
    PositionCheck check(model);
    for (const auto& reading : survey.readings)
    {
        if (reading.IsHeard())
        {
            check.Check("the sender " + Quote(survey.senders[reading.sender]),
                        reading.link.tx.position);
            check.Check("the point of line " + std::to_string(reading.weakest.line),
                        reading.link.rx.position);
        }
    }
}

void
CheckSurvey(const Argument& file, const Survey& survey, const Values& gains)
{
    const std::size_t count =
        std::count_if(survey.readings.begin(), survey.readings.end(), [&](const auto& reading) {
            return reading.level > survey.noiseFloor;
        });
    if (count < survey.senders.size() + 10)
    {
        file.Fail(file.text + " has " + std::to_string(count) + " distinct links with a path" +
                  (count < survey.readings.size() ? " above the noise floor" : "") +
                  "; a fit needs ten more than it has senders");
    }
    WarnOfClipping(survey);
    const double slope = FitLinear(GetTraining(survey), {gains}).coefficients[0];
    // Walls alone can make the farther readings the stronger, but then the plan says so too.
    if (const double exponent = FitExponent(survey); exponent < -0.5 && slope < 0)
    {
        file.Fail(file.text + ": the levels rise with distance, by " +
                  FormatNumber(-10 * exponent, 2) +
                  " dB a decade; give them in dBm, not as percentages or losses, and check the "
                  "senders' positions");
    }
    if (slope < 0.3)
    {
        PrintWarning(file.text +
                     ": the levels hardly follow the plan's; check that the positions " +
                     "are in metres from the plan's origin, and that the levels are not losses");
    }
}

/// Fits the materials with the wild readings discounted. \param training gets their weights
CostlyModelFit::Result
FitRobustly(const CostlyModelFit& fitter,
            const Survey& survey,
            const Values& given,
            Training& training,
            bool thorough)
{
    const Training first = DiscountWild(survey, training, given);
    auto fit = fitter.Fit(first, thorough);
    training = DiscountWild(survey, training, fit.gains);
    // A better plan may show other readings to be wild. Tracing is costly, so that must matter.
    const Values errors = Subtract(training.levels, training.Predict(fit.gains));
    const Values kept = training.Against(fit.gains).weights;
    double loss = 0;
    double change = 0;
    for (std::size_t i = 0; i < errors.size(); ++i)
    {
        loss += kept[i] * errors[i] * errors[i];
        change += std::abs(training.weights[i] - first.weights[i]) * errors[i] * errors[i];
    }
    // It may also leave less scatter, by which the readings at the noise floor are weighed.
    bool again = change > 0.1 * loss || training.scatter < 0.8 * first.scatter;
    for (int round = 0; again && round < 3; ++round)
    {
        fit = fitter.Fit(training, thorough);
        const double before = std::exchange(training, training.WithScatter(fit.gains)).scatter;
        again = training.scatter < 0.8 * before;
    }
    return fit;
}

/// \return the new correction, with what still holds of the old one: its other bands
std::shared_ptr<const SurveyCorrection>
Replace(const SurveyCorrection* old, SurveyCorrection fitted, double frequency, bool sameMaterials)
{
    if (fitted.stations.empty())
    {
        PrintWarning("no sender has enough readings from one position for a survey correction");
    }
    if (old != nullptr)
    {
        const auto holds = [&](const SurveyCorrection::Station& station) {
            return sameMaterials && GetRatio(station.frequency, frequency) > BAND_RATIO;
        };
        fitted.deviation = fitted.stations.empty() ? old->deviation : fitted.deviation;
        std::copy_if(old->stations.begin(),
                     old->stations.end(),
                     std::back_inserter(fitted.stations),
                     holds);
        if (!std::all_of(old->stations.begin(), old->stations.end(), holds))
        {
            PrintWarning(
                "the plan's earlier survey correction is replaced; that of another band "
                "is kept only on an unedited plan, with --fix=materials --fix=clutter_loss");
        }
    }
    return fitted.stations.empty() ? nullptr
                                   : std::make_shared<SurveyCorrection>(std::move(fitted));
}

/// \return a copy of the correction with that fingerprint, or null for none
std::shared_ptr<const SurveyCorrection>
Stamp(const std::shared_ptr<const SurveyCorrection>& correction, const std::string& fingerprint)
{
    if (!correction)
    {
        return nullptr;
    }
    auto stamped = std::make_shared<SurveyCorrection>(*correction);
    stamped->fingerprint = fingerprint;
    return stamped;
}

void
ReportFit(Report& report,
          const Survey& survey,
          const Parameters& parameters,
          const CostlyModelFit::Result& fit,
          const Calibration& calibration)
{
    report.AddTable("Survey", {"count", "value"}, "%.0f");
    report.AddRow("rows", {static_cast<double>(survey.rows)});
    const auto unheard = std::count_if(survey.readings.begin(),
                                       survey.readings.end(),
                                       [](const auto& reading) { return !reading.IsHeard(); });
    report.AddRow("links", {static_cast<double>(survey.readings.size() - unheard)});
    const Training& training = calibration.training;
    const auto wild = std::count_if(training.weights.begin(), training.weights.end(), [](double w) {
        return w < WILD;
    });
    report.AddRow("wild", {static_cast<double>(wild)});
    if (std::isfinite(survey.noiseFloor))
    {
        const auto faint =
            std::count(training.levels.begin(), training.levels.end(), survey.noiseFloor);
        report.AddRow("at the noise floor", {static_cast<double>(faint - unheard)});
    }
    if (unheard > 0)
    {
        report.AddRow("unheard, yet in reach", {static_cast<double>(unheard)});
    }

    report.AddTable("Plan; what the survey does not identify is kept, and has no fitted value",
                    {"parameter", "given", "fitted", "deviation"},
                    "%.3f");
    for (std::size_t j = 0; j < parameters.size(); ++j)
    {
        const auto& valueAt = parameters[j].valueAt;
        const double shift = std::isnan(fit.deviations[j]) ? NAN : fit.shifts[j];
        const double slope = (valueAt(shift + 1e-3) - valueAt(shift)) / 1e-3;
        report.AddRow(parameters[j].name, {valueAt(0), valueAt(shift), slope * fit.deviations[j]});
        if (shift > 0 && shift > parameters[j].range.highest - 1e-6)
        {
            PrintWarning(Quote(parameters[j].name) +
                         " reached its physical bound; the plan may lack walls or metal");
        }
    }

    report.AddTable("Offsets: the level less the calibrated gain",
                    {"sender", "offset_dbm"},
                    "%.2f");
    const Values offsets = training.FitOffsets(calibration.corrected);
    for (std::size_t sender = 0; sender < survey.senders.size(); ++sender)
    {
        const bool heard = std::any_of(survey.readings.begin(),
                                       survey.readings.end(),
                                       [&](const auto& r) { return r.sender == sender; });
        report.AddRow(survey.senders[sender], {heard ? offsets[sender] : NAN});
    }
}

void
ShowProgress(const std::string& stage)
{
    if (isatty(STDERR_FILENO) != 0)
    {
        std::cerr << stage << std::endl;
    }
}

void
Run(const Arguments& arguments)
{
    const Argument foldsArgument = arguments.Get("folds", "5");
    const std::size_t folds = foldsArgument.AsCount();
    if (folds == 1)
    {
        foldsArgument.Fail("must be 2 or more, or 0 for no cross-validation");
    }
    const auto fixes = arguments.GetAll("fix");
    const bool corrects = std::none_of(fixes.begin(), fixes.end(), [](const Argument& fix) {
        return fix.text == "survey_correction";
    });
    FloorPlan plan = ReadFloorPlan(arguments.Get("floor").text);
    const auto earlier = corrects ? std::exchange(plan.correction, nullptr) : nullptr;
    plan.correction = Stamp(plan.correction, ""); // the trials are no edits
    const auto model = CreateModel(arguments, plan);
    if (DrawsPlanError(*model))
    {
        throw IndoorChannelError(
            "calibrate measures the plan's error, and so cannot draw one; leave "
            "out --plan-error");
    }
    const IndoorLink blank = GetBlankLink(*model);
    const Parameters parameters = ChooseParameters(arguments, plan, blank.frequency);
    Survey survey = ReadSurvey(arguments, blank);
    CheckPlacement(survey, *model);
    for (const auto* name : {"output", "report", "plot"})
    {
        if (const auto file = arguments.Find(name))
        {
            CheckWritable(file->text);
        }
    }

    ShowProgress("Tracing " + std::to_string(survey.readings.size()) +
                 " links, and again for each of " + std::to_string(parameters.size()) +
                 " parameters");
    TracedGains traced{TraceSurvey(arguments, plan, survey), {}, {}};
    DropUnreached(survey, traced.given);
    CheckSurvey(arguments.Get("survey"), survey, traced.given);
    DivideIntoAreas(survey, std::max<std::size_t>(folds, 1));
    const CostlyModelFit fitter = PrepareFit(arguments, plan, parameters, survey, traced.given);

    const auto calibrate = [&](HeldOut heldOut, Calibration& result) {
        result.training = GetTraining(survey, heldOut);
        const auto fit = FitRobustly(fitter, survey, traced.given, result.training, !heldOut);
        const auto correction = corrects
                                    ? FitCorrection(survey, result.training, fit.gains, !heldOut)
                                    : SurveyCorrection();
        result.materials = fit.gains;
        result.corrected = ApplyCorrection(correction, survey, fit.gains);
        return std::pair(fit, correction);
    };

    ShowProgress("Fitting");
    const auto [fit, correction] = calibrate(std::nullopt, traced.whole);
    WarnOfWild(survey, traced.whole.training, traced.whole.materials);
    // Each fold starts again from the given plan, so that it owes nothing to its held-out area.
    for (std::size_t area = 0; area < folds; ++area)
    {
        ShowProgress("Cross-validating, area " + std::to_string(area + 1) + " of " +
                     std::to_string(folds));
        calibrate(area, traced.folds.emplace_back());
    }

    Report report;
    const auto comparisons = ReportScores(report, survey, plan, traced);
    ReportFit(report, survey, parameters, fit, traced.whole);
    if (const auto output = arguments.Find("output"))
    {
        FloorPlan calibrated = Shift(plan, parameters, fit.shifts);
        if (corrects)
        {
            const bool unmoved =
                fit.shifts == Values(fit.shifts.size()) && !(earlier && earlier->isKnownStale);
            calibrated.correction = Replace(earlier.get(), correction, blank.frequency, unmoved);
        }
        calibrated.correction = Stamp(calibrated.correction, GetFingerprint(calibrated));
        WriteFloorPlan(calibrated, output->text);
    }
    if (const auto file = arguments.Find("report"))
    {
        WriteTextFiles({{file->text, report.ToCsv()}});
    }
    if (const auto file = arguments.Find("plot"))
    {
        const std::string caption =
            "Standard deviation of the error, with an offset for each sender; " +
            (folds > 0 ? "each of " + std::to_string(folds) + " areas is predicted from the others"
                       : "not cross-validated");
        WriteTextFiles(
            {{file->text,
              DrawScatterPlot({comparisons[1], comparisons[2], comparisons.back()}, caption)}});
    }
    std::cout << report.ToText();
}

} // namespace

Command
CalibrateCommand()
{
    return {
        "calibrate",
        "fit a plan to a survey: its materials, and then what is left",
        R"(  indoor-channel calibrate --floor=flat.json --survey=survey.csv --output=calibrated.json

The survey needs tx_id, tx_x, tx_y, tx_z, rx_x, rx_y and rx_z in metres, and rssi_dbm. With --senders
it needs only x, y and z, and either tx_id and rssi_dbm or a column for each sender. Each sender has
its own offset, so transmit powers need not be known. Give the survey's --frequency and antennas.
The error on unseen areas is printed first, beside those of fitted log-distance and multi-wall
models. For a Wi-Fi scan, which lists only what was heard, give --unheard and --noise-floor.)",
        WithModelOptions(
            {{"survey", "FILE", "the measurements, as CSV or .xlsx"},
             {"sheet", "NAME", "the survey's sheet, if several have its columns"},
             {"senders", "FILE", "a table of each sender's tx_id, x, y and z"},
             {"senders-sheet", "NAME", "its sheet; of the survey's workbook without --senders"},
             {"height", "METRES", "the receiver's z, if the survey has no column for it"},
             {"not-heard", "NUMBER", "what the survey writes for no reading, such as 100"},
             {"noise-floor", "DBM", "a level at or below this only says that it was no stronger"},
             {"unheard", "", "a sender that is absent at a point counts as below --noise-floor"},
             {"output", "FILE", "where to write the calibrated plan"},
             {"report", "FILE", "the printed results as CSV too"},
             {"plot", "FILE", "predicted against measured levels, as SVG"},
             {"folds", "N", "areas to cross-validate by (default 5; 0 for none)"},
             {"merge", "METRES", "average the readings in cells of this size (default 0.001)"},
             {"second-tx-axis", "X,Y,Z", "for senders that average two polarisations"},
             {"fix",
              "NAME",
              "keep a material, materials, clutter_loss, fittings or survey_correction; "
              "repeatable"}}),
        Run};
}

} // namespace ns3::indoorchannel
