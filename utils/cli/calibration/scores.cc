// SPDX-License-Identifier: GPL-2.0-only

#include "scores.h"

#include "linear-fit.h"
#include "wild-readings.h"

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
using Predictor = std::function<Values(const Training&, const Calibration&)>;

/// \param crossValidated whether each area is predicted by the fold that did not see it
Comparison
Compare(const Survey& survey,
        const TracedGains& traced,
        const Predictor& predictor,
        bool eachSender,
        bool crossValidated)
{
    Comparison comparison;
    for (std::size_t area = 0; area < (crossValidated ? traced.folds.size() : 1); ++area)
    {
        const Calibration& calibration = crossValidated ? traced.folds[area] : traced.whole;
        Training training = calibration.training;
        if (!eachSender)
        {
            training.groups.assign(training.groups.size(), 0);
        }
        const Values gains = predictor(training, calibration);
        const Values predicted = training.WithScatter(gains).Predict(gains);
        for (std::size_t i = 0; i < predicted.size(); ++i)
        {
            if ((!crossValidated || survey.readings[i].area == area) &&
                traced.whole.training.weights[i] >= WILD && training.levels[i] > survey.noiseFloor)
            {
                comparison.measured.push_back(training.levels[i]);
                comparison.predicted.push_back(predicted[i]);
            }
        }
    }
    return comparison;
}

/// \return the gains of a unit exponent
Values
DistanceTerm(const Survey& survey)
{
    Values gains;
    for (const auto& reading : survey.readings)
    {
        const IndoorLink& link = reading.link;
        const double distance = CalculateDistance(link.tx.position, link.rx.position);
        gains.push_back(-10 * std::log10(std::max(distance, 0.1)));
    }
    return gains;
}

/// \return the gains of a unit exponent, of a 1 dB wall and of a 1 dB floor
std::vector<Values>
MultiWallTerms(const Survey& survey, const FloorPlan& plan)
{
    const auto model = CreateObject<MultiWallPropagationLossModel>();
    model->SetFloorPlan(plan);
    std::vector<Values> terms(3, Values(survey.readings.size()));
    terms[0] = DistanceTerm(survey);
    for (std::size_t i = 0; i < survey.readings.size(); ++i)
    {
        const Vector& tx = survey.readings[i].link.tx.position;
        const Vector& rx = survey.readings[i].link.rx.position;
        for (const auto& obstacle : model->GetObstacles(tx, rx))
        {
            --terms[obstacle.slab ? 2 : 1][i];
        }
    }
    return terms;
}

} // namespace

double
Comparison::GetDeviation() const
{
    const Values errors = Subtract(predicted, measured);
    const auto count = static_cast<double>(errors.size());
    const double mean = std::accumulate(errors.begin(), errors.end(), 0.0) / count;
    double sum = 0;
    for (const double error : errors)
    {
        sum += (error - mean) * (error - mean);
    }
    return errors.empty() ? NAN : std::sqrt(sum / count);
}

Training
GetTraining(const Survey& survey, HeldOut heldOut)
{
    Training training;
    training.noiseFloor = survey.noiseFloor;
    for (const auto& reading : survey.readings)
    {
        training.levels.push_back(std::max(reading.level, survey.noiseFloor));
        training.groups.push_back(reading.sender);
        training.weights.push_back(reading.area == heldOut ? 0 : 1);
    }
    return training;
}

double
FitExponent(const Survey& survey)
{
    return FitLinear(GetTraining(survey), {DistanceTerm(survey)}).coefficients[0];
}

std::vector<Comparison>
ReportScores(Report& report, const Survey& survey, const FloorPlan& plan, const TracedGains& traced)
{
    const std::vector<Values> terms = MultiWallTerms(survey, plan);
    const std::vector<std::pair<std::string, Predictor>> models{
        {"log-distance",
         [&](const Training& t, const Calibration&) { return FitLinear(t, {terms[0]}).gains; }},
        {"multi-wall",
         [&](const Training& t, const Calibration&) { return FitLinear(t, terms).gains; }},
        {"traced", [&](const Training&, const Calibration&) { return traced.given; }},
        {"materials", [](const Training&, const Calibration& c) { return c.materials; }},
        {"calibrated", [](const Training&, const Calibration& c) { return c.corrected; }},
    };
    std::vector<Values> scores;
    std::vector<Comparison> comparisons;
    for (const auto& [name, predictor] : models)
    {
        scores.emplace_back();
        for (const bool crossValidated : {false, true})
        {
            for (const bool eachSender : {false, true})
            {
                Comparison comparison =
                    Compare(survey, traced, predictor, eachSender, crossValidated);
                scores.back().push_back(comparison.GetDeviation());
                if (eachSender && crossValidated != traced.folds.empty())
                {
                    comparison.model = name;
                    comparisons.push_back(std::move(comparison));
                }
            }
        }
    }

    report.AddTable(traced.folds.empty()
                        ? "The error on unseen areas is not known, because of --folds=0"
                        : "The error to expect: its standard deviation in dB on unseen areas",
                    {"model", "cv_per_sender", "cv_one_offset"},
                    "%.2f");
    for (std::size_t i = models.size(); i-- > 0 && !traced.folds.empty();)
    {
        report.AddRow(models[i].first, {scores[i][3], scores[i][2]});
    }
    report.AddTable("How closely each model follows the readings that it was fitted to, in dB",
                    {"model", "per_sender", "one_offset"},
                    "%.2f");
    for (std::size_t i = models.size(); i-- > 0;)
    {
        report.AddRow(models[i].first, {scores[i][1], scores[i][0]});
    }

    const Training& all = traced.whole.training;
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
    return comparisons;
}

} // namespace ns3::indoorchannel
