// SPDX-License-Identifier: GPL-2.0-only

#include "antenna-diversity.h"

#include "../support/ns3-compat.h"

#include "ns3/double.h"

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(AntennaDiversity);

TypeId
AntennaDiversity::GetTypeId()
{
    using indoorchannel::ForAttribute;
    using indoorchannel::MakeEnumMemberAccessor;
    static TypeId tid =
        TypeId("ns3::AntennaDiversity")
            .SetParent<Object>()
            .SetGroupName("IndoorChannel")
            .AddAttribute("Combining",
                          "How the antennas' signals are made one.",
                          EnumValue(ForAttribute(Combining::MRC)),
                          MakeEnumMemberAccessor(&AntennaDiversity::m_combining),
                          MakeEnumChecker(ForAttribute(Combining::MRC),
                                          "mrc",
                                          ForAttribute(Combining::NONE),
                                          "none",
                                          ForAttribute(Combining::SEL),
                                          "sel",
                                          ForAttribute(Combining::EGC),
                                          "egc",
                                          ForAttribute(Combining::SWITCHED),
                                          "switched"))
            .AddAttribute("SwitchThreshold",
                          "The power (dBm) below which switched diversity tries the next antenna.",
                          DoubleValue(-75),
                          MakeDoubleAccessor(&AntennaDiversity::m_switchThreshold),
                          MakeDoubleChecker<double>(-300, 300))
            .AddAttribute("TransmitAntenna",
                          "Which antenna sends.",
                          EnumValue(ForAttribute(TransmitAntenna::FIRST)),
                          MakeEnumMemberAccessor(&AntennaDiversity::m_transmitAntenna),
                          MakeEnumChecker(ForAttribute(TransmitAntenna::FIRST),
                                          "first",
                                          ForAttribute(TransmitAntenna::LAST_HEARD),
                                          "last-heard"))
            .AddTraceSource("Reception",
                            "A preamble was detected: each branch's power, the weights and the "
                            "combined SINR.",
                            MakeTraceSourceAccessor(&AntennaDiversity::m_receptionTrace),
                            "ns3::AntennaDiversity::ReceptionCallback")
            .AddTraceSource("Transmission",
                            "A frame is sent: the antenna that sends it.",
                            MakeTraceSourceAccessor(&AntennaDiversity::m_transmissionTrace),
                            "ns3::AntennaDiversity::TransmissionCallback");
    return tid;
}

} // namespace ns3
