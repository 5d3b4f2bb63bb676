#include "peakwait/oracle/cases.hpp"

#include <filesystem>

#include "cli/command.hpp"
#include "peakwait/report/report.hpp"

namespace peakwait::cli {
namespace {

class Vectors final : public Command {
 public:
  explicit Vectors(CLI::App& parent)
      : Command(parent, "vectors", "Write the test vectors and their schema", "vectors --out vectors") {
    option("--out", "DIR", folder_, std::identity(), "The folder to write to")->required();
    add_json();
  }

  ExitStatus run(const Console& console) override {
    std::error_code error;
    std::filesystem::create_directories(folder_, error);
    if (error)
      throw InputError("cannot make the folder " + in_quotes(folder_.string()) + ": " + error.message());
    const std::string vectors = folder_ / "vectors.json";
    const std::string schema = folder_ / "schema.json";
    const std::string large = folder_ / "large-vectors.json";
    write_file(large, large_vectors_file());
    write_file(vectors, vectors_file());
    write_file(schema, vectors_schema());
    const Json files = Json::array({vectors, schema, large});
    print(
        console,
        [&] {
          return Json{{"files", files}};
        },
        [&] { return printable("Wrote " + vectors + ", " + large + " and " + schema) + '\n'; });
    return ExitStatus::ok;
  }

 private:
  std::filesystem::path folder_;
};

}  // namespace

std::unique_ptr<Command> vectors_command(CLI::App& parent) { return std::make_unique<Vectors>(parent); }

}  // namespace peakwait::cli
