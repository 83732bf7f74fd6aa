// SPDX-License-Identifier: GPL-2.0-only

#include "wild-readings.h"

#include "../../../model/support/text-file.h"
#include "neighbours.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::indoorchannel
{

namespace
{

// In standard deviations. Normal errors pass the first once in 370, and the second all but never.
constexpr double FULL_WEIGHT = 3;
constexpr double NO_WEIGHT = 5;

/// dB; the least standard deviation, so that a near-perfect fit makes no ordinary reading wild.
constexpr double LEAST_DEVIATION = 2;

/// A normal variable's standard deviation over its median absolute deviation.
constexpr double DEVIATIONS_PER_MEDIAN = 1.4826;

/// With the reading itself. Their median withstands four wild ones.
constexpr std::size_t NEIGHBOURS = 9;

double
Median(const Values& values, const Indices& among)
{
    Values chosen(among.size());
    std::transform(among.begin(), among.end(), chosen.begin(), [&](auto i) { return values[i]; });
    std::sort(chosen.begin(), chosen.end());
    return chosen.empty() ? 0 : (chosen[chosen.size() / 2] + chosen[(chosen.size() - 1) / 2]) / 2;
}

} // namespace

Training
DiscountWild(const Survey& survey, Training training, const Values& gains)
{
    const Values residuals = Subtract(training.levels, gains);
    training.scatter = 0; // a bound is wild only if it is broken
    const Values weights = training.Against(gains).weights;
    Indices all;
    std::vector<Indices> bySender(survey.senders.size());
    for (std::size_t i = 0; i < weights.size(); ++i)
    {
        if (weights[i] > 0)
        {
            all.push_back(i);
            bySender[survey.readings[i].sender].push_back(i);
        }
    }
    Values errors(residuals.size());
    for (const Indices& readings : bySender)
    {
        const double offset = Median(residuals, readings);
        for (const std::size_t i : readings)
        {
            errors[i] = std::abs(residuals[i] - offset);
        }
    }
    const double deviation = std::max(DEVIATIONS_PER_MEDIAN * Median(errors, all), LEAST_DEVIATION);
    for (const std::size_t i : all)
    {
        if (errors[i] > FULL_WEIGHT * deviation)
        {
            const auto& reading = survey.readings[i];
            const Indices near =
                FindNearest(survey, bySender[reading.sender], reading.link.rx.position, NEIGHBOURS);
            const double error =
                std::min(errors[i], std::abs(residuals[i] - Median(residuals, near))) / deviation;
            training.weights[i] *=
                std::clamp((NO_WEIGHT - error) / (NO_WEIGHT - FULL_WEIGHT), 0.0, 1.0);
        }
    }
    return training.WithScatter(gains);
}

void
WarnOfWild(const Survey& survey, const Training& training, const Values& gains)
{
    constexpr std::size_t shown = 100;
    const Values predicted = training.Predict(gains);
    std::multimap<std::size_t, std::string> byLine;
    for (std::size_t i = 0; i < predicted.size(); ++i)
    {
        if (training.weights[i] < WILD)
        {
            const auto& reading = survey.readings[i];
            const auto& row = reading.level > predicted[i] ? reading.strongest : reading.weakest;
            byLine.emplace(row.line,
                           (reading.IsHeard() ? FormatNumber(row.level) + " dBm" : "no level") +
                               " from " + Quote(survey.senders[reading.sender]) +
                               " is far from the plan's " + FormatNumber(std::round(predicted[i])) +
                               " dBm");
        }
    }
    std::size_t count = 0;
    for (const auto& [line, text] : byLine)
    {
        if (++count <= shown)
        {
            PrintWarning(
                survey.source + ": line " + std::to_string(line) + ": " + text +
                " and from its neighbours; it counts little in the fit, and is not scored");
        }
    }
    if (count > shown)
    {
        PrintWarning(survey.source + ": and " + std::to_string(count - shown) +
                     " more wild readings");
    }
}

void
WarnOfClipping(const Survey& survey)
{
    std::map<double, std::size_t> counts;
    for (const auto& reading : survey.readings)
    {
        if (reading.IsHeard())
        {
            ++counts[reading.weakest.level];
        }
    }
    const auto warn = [&](auto extreme, const std::string& advice) {
        const auto [level, count] = *extreme;
        if (level > survey.noiseFloor && count >= 8 && count > 4 * (++extreme)->second &&
            count > survey.readings.size() / 50)
        {
            PrintWarning(survey.source + ": " + std::to_string(count) + " readings are exactly " +
                         FormatNumber(level) + " dBm; if that " + advice);
        }
    };
    if (counts.size() > 1)
    {
        warn(counts.begin(), "is the least that the receiver shows, give it as --noise-floor");
        warn(counts.rbegin(), "means no reading, give it as --not-heard");
    }
}

} // namespace ns3::indoorchannel
