// SPDX-License-Identifier: GPL-2.0-only

#include "ar1-scattering-generator.h"

#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/random-variable-stream.h"

#include <boost/math/special_functions/bessel.hpp>
#include <cmath>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("Ar1ScatteringGenerator");
NS_OBJECT_ENSURE_REGISTERED(Ar1ScatteringGenerator);

TypeId
Ar1ScatteringGenerator::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::Ar1ScatteringGenerator")
            .SetParent<Object>()
            .SetGroupName("IndoorChannel")
            .AddConstructor<Ar1ScatteringGenerator>()
            .AddAttribute("Step",
                          "The distance between samples, in wavelengths.",
                          DoubleValue(0.25),
                          MakeDoubleAccessor(&Ar1ScatteringGenerator::m_step),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("MeanEnvelope",
                          "The field's mean envelope: r times the area-mean traced envelope.",
                          DoubleValue(1),
                          MakeDoubleAccessor(&Ar1ScatteringGenerator::m_meanEnvelope),
                          MakeDoubleChecker<double>(0));
    return tid;
}

Ar1ScatteringGenerator::Ar1ScatteringGenerator()
    : m_normal(CreateObject<NormalRandomVariable>())
{
    NS_LOG_FUNCTION(this);
}

Ar1ScatteringGenerator::~Ar1ScatteringGenerator() = default;

std::complex<double>
Ar1ScatteringGenerator::GetNext()
{
    const double real = m_normal->GetValue(0, 1);
    const std::complex<double> innovation(real, m_normal->GetValue(0, 1));
    // Tarng et al., 2003, eq. 5, with the correlation of its eq. 4. A Rayleigh envelope's mean is
    // sqrt(pi / 2) times the deviation of each part.
    const double rho = boost::math::cyl_bessel_j(0, 2 * M_PI * m_step);
    m_last = m_last ? rho * *m_last + std::sqrt(1 - rho * rho) * innovation : innovation;
    return std::sqrt(2 / M_PI) * m_meanEnvelope * *m_last;
}

int64_t
Ar1ScatteringGenerator::AssignStreams(int64_t stream)
{
    NS_LOG_FUNCTION(this << stream);
    m_normal->SetStream(stream);
    m_last.reset();
    return 1;
}

} // namespace ns3
