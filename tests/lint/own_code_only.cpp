// A plugin for clang-tidy. Left alone, clang-tidy runs every check over all of Qt and the standard library for each
// file, and then drops what it found there. This keeps the checks to our own sources and headers.

#include <clang/AST/ASTConsumer.h>
#include <clang/AST/ASTContext.h>
#include <clang/Frontend/FrontendPluginRegistry.h>

#include <set>

namespace {

using Classes = std::vector<clang::CXXRecordDecl*>;

void collectClasses(clang::Decl* declaration, Classes& classes) {
    if (auto* record = llvm::dyn_cast<clang::CXXRecordDecl>(declaration))
        classes.push_back(record);
    else if (llvm::isa<clang::NamespaceDecl, clang::LinkageSpecDecl>(declaration))
        for (clang::Decl* member : llvm::cast<clang::DeclContext>(declaration)->decls())
            collectClasses(member, classes);
}

class ScopeSetter : public clang::ASTConsumer {
public:
    void HandleTranslationUnit(clang::ASTContext& context) override {
        std::vector<clang::Decl*> scope;
        Classes ownClasses;
        Classes libraryClasses;
        for (clang::Decl* declaration : context.getTranslationUnitDecl()->decls()) {
            const clang::SourceLocation place = declaration->getLocation();
            const bool own = place.isValid() && !context.getSourceManager().isInSystemHeader(place);
            if (own)
                scope.push_back(declaration);
            collectClasses(declaration, own ? ownClasses : libraryClasses);
        }
        // bugprone-forward-declaration-namespace compares a class that we only declare with its namesakes anywhere.
        std::set<llvm::StringRef> declared;
        for (const clang::CXXRecordDecl* record : ownClasses)
            if (!record->hasDefinition())
                declared.insert(record->getName());
        for (clang::CXXRecordDecl* record : libraryClasses)
            if (declared.contains(record->getName()))
                scope.push_back(record);
        context.setTraversalScope(scope);
    }
};

class OwnCodeOnly : public clang::PluginASTAction {
public:
    std::unique_ptr<clang::ASTConsumer> CreateASTConsumer(clang::CompilerInstance&, llvm::StringRef) override {
        return std::make_unique<ScopeSetter>();
    }
    bool ParseArgs(const clang::CompilerInstance&, const std::vector<std::string>&) override { return true; }
    ActionType getActionType() override { return AddBeforeMainAction; }
};

const clang::FrontendPluginRegistry::Add<OwnCodeOnly> registration("own-code-only", "Skips the libraries' headers");

} // namespace
