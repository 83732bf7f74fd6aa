// SPDX-License-Identifier: GPL-2.0-only

#include "further-losses.h"

#include "../support/indoor-channel-error.h"
#include "../support/warn-once.h"

#include "ns3/double.h"

#include <set>
#include <string>

namespace ns3::indoorchannel
{

// Before 3.41 m_next has no getter. An explicit instantiation may name a private member.
using NextMember = Ptr<SpectrumPropagationLossModel> SpectrumPropagationLossModel::*;
NextMember GetNextMember();

template <NextMember Next>
struct PrivateNext
{
    friend NextMember GetNextMember()
    {
        return Next;
    }
};

template struct PrivateNext<&SpectrumPropagationLossModel::m_next>;

namespace
{

/// dB at the reference distance. A log-distance model with less stands for some extra loss.
constexpr double LEAST_PATH_LOSS = 20;

/// \return whether the model's type, or one that it derives from, has one of the names
bool
IsAnyOf(const Object& model, const std::set<std::string>& names)
{
    for (TypeId type = model.GetInstanceTypeId(); type.HasParent(); type = type.GetParent())
    {
        if (names.count(type.GetName()) > 0)
        {
            return true;
        }
    }
    return false;
}

bool
HasPathLoss(const Object& model)
{
    static const std::set<std::string> models{"ns3::BuildingsPropagationLossModel",
                                              "ns3::Cost231PropagationLossModel",
                                              "ns3::FriisPropagationLossModel",
                                              "ns3::FriisSpectrumPropagationLossModel",
                                              "ns3::ItuR1238PropagationLossModel",
                                              "ns3::ItuR1411LosPropagationLossModel",
                                              "ns3::ItuR1411NlosOverRooftopPropagationLossModel",
                                              "ns3::Kun2600MhzPropagationLossModel",
                                              "ns3::LinearAttenuationPropagationLossModel",
                                              "ns3::LogDistancePropagationLossModel",
                                              "ns3::MultiWallPropagationLossModel",
                                              "ns3::OkumuraHataPropagationLossModel",
                                              "ns3::SiteSpecificPropagationLossModel",
                                              "ns3::SiteSpecificSpectrumPropagationLossModel",
                                              "ns3::ThreeGppPropagationLossModel",
                                              "ns3::ThreeLogDistancePropagationLossModel",
                                              "ns3::TwoRayGroundPropagationLossModel"};
    static const std::set<std::string> scalable{"ns3::LogDistancePropagationLossModel",
                                                "ns3::ThreeLogDistancePropagationLossModel"};
    DoubleValue reference(LEAST_PATH_LOSS);
    if (IsAnyOf(model, scalable))
    {
        model.GetAttribute("ReferenceLoss", reference);
    }
    return reference.Get() >= LEAST_PATH_LOSS && IsAnyOf(model, models);
}

void
Check(const Object& model)
{
    if (HasPathLoss(model))
    {
        throw IndoorChannelError(
            "a channel from IndoorChannelHelper already holds the building's loss, and " +
            model.GetInstanceTypeId().GetName() +
            " would count the path loss again: remove the line that adds it");
    }
    static const std::set<std::string> fading{"ns3::JakesPropagationLossModel",
                                              "ns3::NakagamiPropagationLossModel"};
    if (IsAnyOf(model, fading))
    {
        WarnOnce("fading twice",
                 "a channel from IndoorChannelHelper already fades, and " +
                     model.GetInstanceTypeId().GetName() +
                     " makes it fade twice: remove the line that adds it");
    }
}

} // namespace

Ptr<SpectrumPropagationLossModel>
GetNextLoss(const SpectrumPropagationLossModel& model)
{
    return model.*GetNextMember();
}

void
CheckFurtherLosses(Ptr<PropagationLossModel> first)
{
    for (auto model = first; model; model = model->GetNext())
    {
        Check(*model);
    }
}

void
CheckFurtherLosses(Ptr<SpectrumPropagationLossModel> first)
{
    for (auto model = first; model; model = GetNextLoss(*model))
    {
        Check(*model);
    }
}

} // namespace ns3::indoorchannel
