// SPDX-License-Identifier: GPL-2.0-only

#include "scores.h"

#include "linear-fit.h"

#include "ns3/multi-wall-propagation-loss-model.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace ns3::indoorchannel
{

namespace
{

/// Gives every reading's gain, from the training readings alone.
using Predictor = std::function<Values(const Training&, HeldOut)>;

double
StandardDeviation(const Values& errors)
{
    const double mean = std::accumulate(errors.begin(), errors.end(), 0.0) / errors.size();
    double sum = 0;
    for (const double error : errors)
    {
        sum += (error - mean) * (error - mean);
    }
    return std::sqrt(sum / errors.size());
}

/// \return the error's standard deviation over the held-out readings, or over all of them
double
Score(const Survey& survey,
      const Predictor& predictor,
      bool eachSender,
      const std::vector<HeldOut>& folds)
{
    Values errors;
    for (const HeldOut& heldOut : folds)
    {
        const Training training = GetTraining(survey, eachSender, heldOut);
        const Values predicted = training.Predict(predictor(training, heldOut));
        for (std::size_t i = 0; i < predicted.size(); ++i)
        {
            if (!heldOut || !training.used[i])
            {
                errors.push_back(predicted[i] - training.levels[i]);
            }
        }
    }
    return errors.empty() ? NAN : StandardDeviation(errors);
}

/// \return the gains of a unit exponent, of a 1 dB wall and of a 1 dB floor
std::vector<Values>
MultiWallTerms(const Survey& survey, const FloorPlan& plan)
{
    const auto model = CreateObject<MultiWallPropagationLossModel>();
    model->SetFloorPlan(plan);
    std::vector<Values> terms(3, Values(survey.readings.size()));
    for (std::size_t i = 0; i < survey.readings.size(); ++i)
    {
        const Vector& tx = survey.readings[i].link.tx.position;
        const Vector& rx = survey.readings[i].link.rx.position;
        terms[0][i] = -10 * std::log10(std::max(CalculateDistance(tx, rx), 0.1));
        for (const auto& obstacle : model->GetObstacles(tx, rx))
        {
            --terms[obstacle.slab ? 2 : 1][i];
        }
    }
    return terms;
}

} // namespace

Training
GetTraining(const Survey& survey, bool eachSender, HeldOut heldOut)
{
    Training training;
    for (const auto& reading : survey.readings)
    {
        training.levels.push_back(reading.level);
        training.groups.push_back(eachSender ? reading.sender : 0);
        training.used.push_back(reading.area != heldOut);
    }
    return training;
}

void
ReportScores(Report& report, const Survey& survey, const FloorPlan& plan, const TracedGains& traced)
{
    const std::vector<Values> terms = MultiWallTerms(survey, plan);
    const Training all = GetTraining(survey, true);
    const Values multiWall = FitLinear(all, terms).coefficients;
    const auto ifCrossed = [&](std::size_t term) {
        return *std::min_element(terms[term].begin(), terms[term].end()) < 0 ? multiWall[term]
                                                                             : NAN;
    };
    report.AddTable("Fitted baselines, with an offset for each sender",
                    {"baseline", "exponent", "wall_loss_db", "floor_loss_db"},
                    "%.2f");
    report.AddRow("log-distance", {FitLinear(all, {terms[0]}).coefficients[0], NAN, NAN});
    report.AddRow("multi-wall", {multiWall[0], ifCrossed(1), ifCrossed(2)});

    const std::vector<std::pair<std::string, Predictor>> models{
        {"log-distance",
         [&](const Training& t, HeldOut) { return FitLinear(t, {terms[0]}).gains; }},
        {"multi-wall", [&](const Training& t, HeldOut) { return FitLinear(t, terms).gains; }},
        {"traced", [&](const Training&, HeldOut) { return traced.given; }},
        {"calibrated",
         [&](const Training&, HeldOut area) {
             return area ? traced.folds[*area] : traced.calibrated;
         }},
    };
    std::vector<HeldOut> folds;
    for (std::size_t area = 0; area < traced.folds.size(); ++area)
    {
        folds.emplace_back(area);
    }
    report.AddTable("Standard deviation of the error in dB; cv is cross-validated by area",
                    {"model", "one_offset", "per_sender", "cv_one_offset", "cv_per_sender"},
                    "%.2f");
    for (const auto& [name, predictor] : models)
    {
        report.AddRow(name,
                      {Score(survey, predictor, false, {HeldOut()}),
                       Score(survey, predictor, true, {HeldOut()}),
                       Score(survey, predictor, false, folds),
                       Score(survey, predictor, true, folds)});
    }
}

} // namespace ns3::indoorchannel
