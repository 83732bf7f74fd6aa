// SPDX-License-Identifier: GPL-2.0-only

#include "traced-survey.h"

#include "../../../model/support/text-file.h"
#include "../attributes.h"
#include "../model-options.h"

#include <algorithm>

namespace ns3::indoorchannel
{

namespace
{

/// dB; the gain of a link that no path serves.
constexpr double NO_PATH = -300;

/// dB below the noise floor: three times a large building's error.
constexpr double OUT_OF_REACH = 25;

} // namespace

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

Values
TraceSurvey(const Arguments& arguments, const FloorPlan& plan, const Survey& survey)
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

void
DropUnreached(Survey& survey, Values& gains)
{
    std::size_t heard = 0;
    Values offsets;
    for (std::size_t i = 0; i < gains.size(); ++i)
    {
        heard += survey.readings[i].IsHeard() ? 1 : 0;
        if (survey.readings[i].IsHeard() && gains[i] > NO_PATH)
        {
            offsets.push_back(survey.readings[i].level - gains[i]);
        }
    }
    if (offsets.size() < heard)
    {
        PrintWarning(
            std::to_string(heard - offsets.size()) + " of " + std::to_string(heard) +
            " links have no path in this plan, and are " +
            "left out of every fit and score; look for a missing door, or lower --min-gain");
    }
    std::sort(offsets.begin(), offsets.end());
    const double faintest =
        offsets.empty() ? HUGE_VAL : survey.noiseFloor - offsets[offsets.size() / 2] - OUT_OF_REACH;
    std::vector<Survey::Reading> reached;
    Values kept;
    for (std::size_t i = 0; i < gains.size(); ++i)
    {
        if (gains[i] > NO_PATH && (survey.readings[i].IsHeard() || gains[i] > faintest))
        {
            reached.push_back(survey.readings[i]);
            kept.push_back(gains[i]);
        }
    }
    survey.readings = reached;
    gains = kept;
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
        Values gains = TraceSurvey(arguments, Shift(plan, parameters, shifts), survey);
        std::replace_if(
            gains.begin(),
            gains.end(),
            [=](double g) { return g <= NO_PATH; },
            weakest);
        return gains;
    };
    return {model, given, ranges};
}

} // namespace ns3::indoorchannel
