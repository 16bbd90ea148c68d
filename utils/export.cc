// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/io/ospf-te-node-finder.h"
#include "command.h"

#include <iostream>
#include <nlohmann/json.hpp>

namespace ns3::ospfte::cli
{
namespace
{

class Export : public Command
{
  public:
    Help GetHelp() const override
    {
        return {"export",
                "Write weights as router configuration",
                "examples/data/fish.csv --weights=inverse-capacity --format=frr"};
    }

    void Declare(Options& options) override
    {
        DeclareNetwork(options);
        DeclareWeights(options, m_weights);
        options.Add("--format",
                    "NAME",
                    m_format,
                    ParseExportFormat,
                    "frr (default), bird, cisco, junos or repetita");
        options.Add("--router", "NAME", m_router, AsText, "Only this router's configuration");
        DeclareOutput(options);
    }

    Exit Run() override
    {
        Network network = ReadFiles();
        const Weights weights = ChooseWeights(network, m_weights);
        std::vector<File> files = ExportWeights(network, weights, m_format, Note);
        const bool isGraph = m_format == ExportFormat::Repetita;
        if (m_router && isGraph)
        {
            throw InputError("--router does not go with --format=repetita");
        }
        if (m_router)
        {
            files = {files[NodeFinder(network).Require(*m_router)]};
        }
        const std::optional<Output> output = OpenOutput();
        Json json = Json::object();
        for (const File& file : files)
        {
            json[file.name] = file.bytes;
            if (output)
            {
                SaveFile(output->folder + '/' + file.name, file.bytes);
            }
            else if (!WantsJson() && (!isGraph || &file == &files.front()))
            {
                std::cout << (&file == &files.front() ? "" : "\n") << file.bytes;
            }
        }
        std::cout << (WantsJson() ? Dump({{"files", json}}) : "");
        return Exit::Done;
    }

  private:
    std::string m_weights;
    ExportFormat m_format{ExportFormat::Frr};
    std::optional<std::string> m_router;
};

} // namespace

std::unique_ptr<Command>
MakeExport()
{
    return std::make_unique<Export>();
}

} // namespace ns3::ospfte::cli
