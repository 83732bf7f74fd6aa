// SPDX-License-Identifier: GPL-2.0-only

#include "linear-attenuation-propagation-loss-model.h"

#include "distance-loss.h"

#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/mobility-model.h"

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("LinearAttenuationPropagationLossModel");
NS_OBJECT_ENSURE_REGISTERED(LinearAttenuationPropagationLossModel);

TypeId
LinearAttenuationPropagationLossModel::GetTypeId()
{
    using Self = LinearAttenuationPropagationLossModel;
    static TypeId tid =
        TypeId("ns3::LinearAttenuationPropagationLossModel")
            .SetParent<PropagationLossModel>()
            .SetGroupName("IndoorChannel")
            .AddConstructor<Self>()
            .AddAttribute("Frequency",
                          "The carrier, in Hz.",
                          DoubleValue(5.18e9),
                          MakeDoubleAccessor(&Self::m_frequency),
                          MakeDoubleChecker<double>(1e7))
            .AddAttribute("Attenuation",
                          "The loss beyond free space, in dB/m; 0.3 to 0.6 in large offices.",
                          DoubleValue(0.45),
                          MakeDoubleAccessor(&Self::m_attenuation),
                          MakeDoubleChecker<double>(0));
    return tid;
}

double
LinearAttenuationPropagationLossModel::DoCalcRxPower(double txPowerDbm,
                                                     Ptr<MobilityModel> a,
                                                     Ptr<MobilityModel> b) const
{
    const double distance = a->GetDistanceFrom(b);
    const double loss =
        indoorchannel::DistanceLoss(distance, m_frequency) + m_attenuation * distance;
    NS_LOG_DEBUG(distance << " m: " << loss << " dB");
    return txPowerDbm - loss;
}

int64_t
LinearAttenuationPropagationLossModel::DoAssignStreams(int64_t /* stream */)
{
    return 0;
}

} // namespace ns3
