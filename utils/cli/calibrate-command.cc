// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/support/text-file.h"
#include "attributes.h"
#include "calibration/linear-fit.h"
#include "calibration/plan-parameters.h"
#include "calibration/scores.h"
#include "commands.h"
#include "model-options.h"

#include "ns3/floor-plan-file.h"
#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <cmath>
#include <iostream>
#include <unistd.h>

namespace ns3::indoorchannel
{

namespace
{

using Parameters = std::vector<PlanParameter>;

/// dB; the gain of a link that no path serves.
constexpr double NO_PATH = -300;

/// \return the plan's parameters, without those that --fix names
Parameters
ChooseParameters(const Arguments& arguments, const FloorPlan& plan, double frequency)
{
    Parameters parameters = ListPlanParameters(plan, frequency);
    std::vector<std::string> owners;
    for (const auto& parameter : parameters)
    {
        owners.push_back(parameter.owner);
    }
    for (const Argument& fix : arguments.GetAll("fix"))
    {
        if (std::find(owners.begin(), owners.end(), fix.text) == owners.end())
        {
            fix.Fail(Quote(fix.text) +
                     " is neither clutter_loss nor a dielectric that the plan uses" +
                     SuggestName(fix.text, owners));
        }
        const auto fixed = [&](const PlanParameter& p) { return p.owner == fix.text; };
        parameters.erase(std::remove_if(parameters.begin(), parameters.end(), fixed),
                         parameters.end());
    }
    return parameters;
}

FloorPlan
Shift(FloorPlan plan, const Parameters& parameters, const Values& shifts)
{
    for (std::size_t j = 0; j < parameters.size(); ++j)
    {
        if (shifts[j] != 0)
        {
            parameters[j].set(plan, parameters[j].valueAt(shifts[j]));
        }
    }
    return plan;
}

/// \return each reading's local mean gain, in dB
Values
Trace(const Arguments& arguments, const FloorPlan& plan, const Survey& survey)
{
    const auto model = CreateModel(arguments, plan);
    std::vector<IndoorAntenna> antennas{GetBlankLink(*model).tx.antenna};
    if (const auto axis = arguments.Find("second-tx-axis"))
    {
        const auto turned = CreateModel(arguments, plan);
        SetAttributeFrom(*turned, "TxAxis", *axis);
        antennas.push_back(GetBlankLink(*turned).tx.antenna);
    }
    std::vector<IndoorLink> links;
    for (const auto& reading : survey.readings)
    {
        for (const IndoorAntenna& antenna : antennas)
        {
            links.push_back(reading.link);
            links.back().tx.antenna = antenna;
        }
    }
    const auto states = model->GetStates(links);
    Values gains(survey.readings.size());
    for (std::size_t i = 0; i < states.size(); ++i)
    {
        gains[i / antennas.size()] += states[i].meanGain / antennas.size();
    }
    std::transform(gains.begin(), gains.end(), gains.begin(), IndoorGainToDb);
    return gains;
}

/// Takes the readings that no path serves out of the survey and out of its gains.
void
DropUnreached(Survey& survey, Values& gains)
{
    std::vector<Survey::Reading> reached;
    for (std::size_t i = 0; i < gains.size(); ++i)
    {
        if (gains[i] > NO_PATH)
        {
            reached.push_back(survey.readings[i]);
        }
    }
    if (reached.size() < gains.size())
    {
        PrintWarning(
            std::to_string(gains.size() - reached.size()) + " of " + std::to_string(gains.size()) +
            " links have no path in this plan, and are " +
            "left out of every fit and score; look for a missing door, or lower --min-gain");
    }
    gains.erase(std::remove_if(gains.begin(), gains.end(), [](double g) { return g <= NO_PATH; }),
                gains.end());
    survey.readings = reached;
}

void
CheckSurvey(const Argument& file, const Survey& survey, const Values& gains)
{
    if (survey.readings.size() < survey.senders.size() + 10)
    {
        file.Fail(file.text + " has " + std::to_string(survey.readings.size()) +
                  " distinct links with a path; a fit needs ten more than it has senders");
    }
    const double slope = FitLinear(GetTraining(survey, true), {gains}).coefficients[0];
    if (slope < 0.3)
    {
        PrintWarning(file.text +
                     ": the levels hardly follow the plan's; check that the positions " +
                     "are in metres from the plan's origin, and that the levels are not losses");
    }
}

CostlyModelFit
PrepareFit(const Arguments& arguments,
           const FloorPlan& plan,
           const Parameters& parameters,
           const Survey& survey,
           const Values& given)
{
    std::vector<ShiftRange> ranges;
    for (const auto& parameter : parameters)
    {
        ranges.push_back(parameter.range);
    }
    // A trial that cuts a link's last path must not outweigh all the other links.
    const double weakest = *std::min_element(given.begin(), given.end()) - 40;
    const auto model = [&, weakest](const Values& shifts) {
        Values gains = Trace(arguments, Shift(plan, parameters, shifts), survey);
        std::replace_if(
            gains.begin(),
            gains.end(),
            [=](double g) { return g <= NO_PATH; },
            weakest);
        return gains;
    };
    return {model, given, ranges};
}

void
ReportFit(Report& report,
          const Survey& survey,
          const Parameters& parameters,
          const CostlyModelFit::Result& fit)
{
    report.AddTable("Survey", {"count", "value"}, "%.0f");
    report.AddRow("rows", {static_cast<double>(survey.rows)});
    report.AddRow("links", {static_cast<double>(survey.readings.size())});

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
    const Values offsets = GetTraining(survey, true).FitOffsets(fit.gains);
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
    const FloorPlan plan = ReadFloorPlan(arguments.Get("floor").text);
    const IndoorLink blank = GetBlankLink(*CreateModel(arguments, plan));
    const Parameters parameters = ChooseParameters(arguments, plan, blank.frequency);
    const double cell = std::max(arguments.Get("merge", "0.001").AsPositive(), 1e-6);
    Survey survey = ReadSurvey(arguments.Get("survey").text, blank, cell);
    for (const auto* name : {"output", "report"})
    {
        if (const auto file = arguments.Find(name))
        {
            CheckWritable(file->text);
        }
    }

    ShowProgress("Tracing " + std::to_string(survey.readings.size()) +
                 " links, and again for each of " + std::to_string(parameters.size()) +
                 " parameters");
    TracedGains traced{Trace(arguments, plan, survey), {}, {}};
    DropUnreached(survey, traced.given);
    CheckSurvey(arguments.Get("survey"), survey, traced.given);
    DivideIntoAreas(survey, std::max<std::size_t>(folds, 1));
    const CostlyModelFit fitter = PrepareFit(arguments, plan, parameters, survey, traced.given);

    ShowProgress("Fitting");
    const auto fit = fitter.Fit(GetTraining(survey, true), true);
    traced.calibrated = fit.gains;
    // Each fold starts again from the given plan, so that it owes nothing to its held-out area.
    for (std::size_t area = 0; area < folds; ++area)
    {
        ShowProgress("Cross-validating, area " + std::to_string(area + 1) + " of " +
                     std::to_string(folds));
        traced.folds.push_back(fitter.Fit(GetTraining(survey, true, area), false).gains);
    }

    Report report;
    ReportFit(report, survey, parameters, fit);
    ReportScores(report, survey, plan, traced);
    if (const auto output = arguments.Find("output"))
    {
        WriteFloorPlan(Shift(plan, parameters, fit.shifts), output->text);
    }
    if (const auto file = arguments.Find("report"))
    {
        WriteTextFiles({{file->text, report.ToCsv()}});
    }
    std::cout << report.ToText();
}

} // namespace

Command
CalibrateCommand()
{
    return {
        "calibrate",
        "fit a plan's materials and clutter loss to a survey",
        R"(  indoor-channel calibrate --floor=flat.json --survey=survey.csv --output=calibrated.json

The survey needs tx_id, tx_x, tx_y, tx_z, rx_x, rx_y and rx_z in metres, and rssi_dbm. Each tx_id
has its own offset, so transmit powers need not be known. Give the survey's --frequency and antennas.
The errors are printed beside those of fitted log-distance and multi-wall models.)",
        WithModelOptions(
            {{"survey", "FILE", "the measurements, as CSV"},
             {"output", "FILE", "where to write the calibrated plan"},
             {"report", "FILE", "the printed results as CSV too"},
             {"folds", "N", "areas to cross-validate by (default 5; 0 for none)"},
             {"merge", "METRES", "average the readings in cells of this size (default 0.001)"},
             {"second-tx-axis", "X,Y,Z", "for senders that average two polarisations"},
             {"fix", "NAME", "keep a material, or clutter_loss, as it is; repeatable"}}),
        Run};
}

} // namespace ns3::indoorchannel
